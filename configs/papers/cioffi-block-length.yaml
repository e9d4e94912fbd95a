# Cioffi's lecture: longer blocks approach the 8.36 dB of the infinite MMSE-DFE.
snr_db: 7.423214
channel: {type: isi, taps: [0.9, 1]}
stop: {precision: 0.05}
curves:
  - {label: guard period, transmitter: guard-period}
  - {label: cyclic prefix, transmitter: cyclic-prefix}
  - {label: "cyclic prefix, linear", transmitter: cyclic-prefix, receiver: mmse}
sweep:
  transmitter.size: [2, 4, 8, 16, 32, 64, 128, 256]
