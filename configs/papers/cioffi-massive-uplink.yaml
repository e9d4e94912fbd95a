# Cioffi's lecture: with many receive antennas the channel's columns become orthogonal, and feedback gains nothing.
snr_db: 3
channel: {type: rayleigh, tx: 4}
stop: {bits: 4e6}
curves:
  - {label: linear, receiver: mmse}
  - {label: decision feedback, receiver: mmse-dfe}
sweep:
  channel.rx: [4, 6, 8, 16, 32, 64, 128]
