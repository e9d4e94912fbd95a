# Khina et al. (2015): a rateless code over three blocks. User k hears the first k, and at 10 dB each has 6 bits,
# which is below the 8.331 up to which one channel use is enough.
snr_db: 4:2:18
channel:
  type: multicast
  users:
    - {type: matrix, h: [[4.3474130239, 0, 0]]}
    - {type: matrix, h: [[1.4491376746, 0, 0], [0, 1.4491376746, 0]]}
    - {type: matrix, h: [[0.9486832981, 0, 0], [0, 0.9486832981, 0], [0, 0, 0.9486832981]]}
stop: {precision: 0.05, max_bits: 2e7}
curves:
  - {label: JET, transmitter: {type: jet, covariance: white, bits: 6}}
  - {label: no precoding, modulation: qpsk}
