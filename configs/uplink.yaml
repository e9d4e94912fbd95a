# A massive MIMO uplink: 16 single-antenna users send to 64 antennas, which learn the channel from pilots every 200 uses.
# snr_db is that of all users together, so each has 12 dB less.
snr_db: 0:2:16
channel: {type: rayleigh, tx: 16, rx: 64, block: 200}
modulation: 16qam
receiver: mmse
stop: {max_bits: 1e8}
curves:
  - {label: known channel}
  - {label: 64 pilots, pilots: {uses: 64}}
  - {label: 16 pilots, pilots: {uses: 16}}
  - {label: "16 pilots, least squares", pilots: {uses: 16, estimator: ls}}
