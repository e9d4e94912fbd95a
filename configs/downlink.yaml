# Four antennas send a message each to four users who cannot cooperate. The transmitter knows the channel.
snr_db: 0:4:36
channel: {type: broadcast, tx: 4, users: 4}
stop: {min_errors: 1000, max_bits: 2e7}
curves:
  - transmitter: mrt
  - transmitter: zf-precoder
  - transmitter: rzf
  - transmitter: thp
  - {label: "thp, MMSE scaling", transmitter: {type: thp, unbiased: false}}
