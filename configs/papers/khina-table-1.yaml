# Khina et al. (2015), Table I: the share of capacity against the channel uses that are coded together,
# on the users of Example 4. The paper's share is that of the streams; see `rate` for what scaling the power adds.
snr_db: 20
channel:
  type: multicast
  users:
    - {type: matrix, h: [[2.2583179581, 0]]}
    - {type: matrix, h: [[0, 2.2583179581]]}
    - {type: matrix, h: [[0.5477225575, 0], [0, 0.5477225575]]}
transmitter: {type: jet, covariance: white}
modulation: 16qam
stop: {precision: 0.05}
sweep:
  transmitter.uses: [2, 3, 4, 5, 6, 7, 8, 10]
