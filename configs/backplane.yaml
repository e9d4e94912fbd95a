# PAM4 at 53 Gb/s over a lossy backplane with crosstalk: the rate of wrong KP4 codewords, down to 1e-15 and below.
snr_db: 29:0.5:31.5
channel:
  type: touchstone
  file: backplane/thru.s4p
  baud: 26.5625e9
  amplitude: 0.4
  tx_ffe: [-0.1, 0.9]
  ctle: {dc_gain_db: -6}
  aggressors: [backplane/fext.s2p]
modulation: 4pam
receiver: {type: mmse-dfe, feedforward_taps: 6, feedback_taps: 8}
code: kp4
method: importance
stop: {watch: bler}
curves:
  - {label: plain}
  - {label: 1/(1+D) precoded, transmitter: one-plus-d}
  - {label: 2-way interleaved, code: {interleave: 2}}
