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
curves:
  # The GMD of three users needs four uses, so the table has no entry for it at two and three.
  - {label: "JET, N = 2", transmitter: {form: jet, uses: 2}}
  - {label: "JET, N = 3", transmitter: {form: jet, uses: 3}}
  - {label: "JET, N = 4", transmitter: {form: jet, uses: 4}}
  - {label: "JET, N = 5", transmitter: {form: jet, uses: 5}}
  - {label: "JET, N = 6", transmitter: {form: jet, uses: 6}}
  - {label: "JET, N = 10", transmitter: {form: jet, uses: 10}}
  - {label: "JET, N = 15", transmitter: {form: jet, uses: 15}}
  - {label: "JET, N = 30", transmitter: {form: jet, uses: 30}}
  - {label: "GMD, N = 4", transmitter: {form: gmd, uses: 4}}
  - {label: "GMD, N = 5", transmitter: {form: gmd, uses: 5}}
  - {label: "GMD, N = 6", transmitter: {form: gmd, uses: 6}}
  - {label: "GMD, N = 10", transmitter: {form: gmd, uses: 10}}
  - {label: "GMD, N = 15", transmitter: {form: gmd, uses: 15}}
  - {label: "GMD, N = 30", transmitter: {form: gmd, uses: 30}}
