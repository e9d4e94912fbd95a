# Khina et al. (2015), Table II: three general 2x2 users. Their gains have equal singular values, and so equal capacities.
snr_db: 20
channel:
  type: multicast
  users:
    - {type: matrix, h: [[2, 0], [0, 0.25]]}
    - {type: matrix, h: [[1.2, 1.6], [-0.2, 0.15]]}
    - {type: matrix, h: [[0.56, 1.92j], [0.24j, 0.07]]}
transmitter: {type: jet, covariance: white}
modulation: 16qam
stop: {precision: 0.05}
sweep:
  transmitter.form: [jet, gmd]
  transmitter.uses: [4, 5, 6, 10, 15, 30]
