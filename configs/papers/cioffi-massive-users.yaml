# Cioffi's lecture, for four separate users: with many transmit antennas a linear precoder loses nothing to the DFE's mirror image.
snr_db: 10
channel: {type: broadcast, users: 4}
stop: {watch: rate, precision: 0.001}
curves:
  - transmitter: mrt
  - transmitter: zf-precoder
  - transmitter: rzf
  - transmitter: thp
sweep:
  channel.tx: [4, 6, 8, 16, 32, 64]
