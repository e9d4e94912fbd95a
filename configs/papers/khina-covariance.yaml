# Khina et al. (2015), Section V: a JET reaches the worst user's mutual information under any input covariance.
snr_db: 10
channel:
  type: multicast
  users:
    - {type: matrix, h: [[2, 1], [0, 0.5]]}
    - {type: matrix, h: [[1, 0.2], [0.6, 0.7]]}
transmitter: jet
stop: {precision: 0.05}
curves:
  - {label: white, transmitter: {covariance: white}}
  - {label: given, transmitter: {covariance: [[3, 1], [1, 1]]}}
  - {label: optimal, transmitter: {covariance: optimal}}
