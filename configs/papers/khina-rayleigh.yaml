# Multicast of 8 bits per channel use to two 2x2 Rayleigh users: Khina et al. (2015) against the usual schemes.
snr_db: 14:3:32
channel:
  type: multicast
  users:
    - {type: rayleigh, tx: 2, rx: 2}
    - {type: rayleigh, tx: 2, rx: 2}
stop: {precision: 0.1, max_bits: 4e6}
curves:
  - {label: JET, transmitter: {type: jet, bits: 8}}
  - {label: no precoding, modulation: 16qam}
  - {label: Alamouti, transmitter: {type: alamouti, bits: 8}}
  - {label: beamforming, transmitter: {type: beamforming, bits: 8}}
  - {label: time sharing, transmitter: {type: time-sharing, bits: 8}}
