# Cioffi's lecture: with many receive antennas the channel's columns become orthogonal, and feedback gains nothing.
snr_db: 0
channel: {type: rayleigh, tx: 4}
stop: {min_bits: 1e6, precision: 0.1, max_bits: 2e7}
curves:
  - {label: linear, receiver: mmse}
  - {label: decision feedback, receiver: mmse-dfe}
sweep:
  channel.rx: [4, 6, 8, 16, 32, 64]
