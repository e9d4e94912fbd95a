# The examples of Cioffi's lecture on the GDFE: taps 0.9 and 1, noise 0.181. `dflink analyze` gives the printed SNRs.
snr_db: 7.423214
channel: {type: isi, taps: [0.9, 1]}
stop: {precision: 0.02}
curves:
  - {label: "guard 2, Cholesky", transmitter: {type: guard-period, size: 2}}
  - {label: "guard 2, symmetric", transmitter: {type: guard-period, size: 2, root: symmetric}}
  - {label: "guard 2, eigenvectors", transmitter: {type: guard-period, size: 2, root: eigen}}
  - {label: "pass space 2", transmitter: {type: guard-period, size: 2, root: symmetric, power: pass-space}}
  - label: "pass space 2, linear"
    transmitter: {type: guard-period, size: 2, root: symmetric, power: pass-space}
    receiver: mmse
  - {label: "prefix 8", transmitter: {type: cyclic-prefix, size: 8}}
  - {label: "prefix 8, linear", transmitter: {type: cyclic-prefix, size: 8}, receiver: mmse}
  - {label: "DMT 8", transmitter: {type: dmt, size: 8}}
  - {label: "guard 8", transmitter: {type: guard-period, size: 8}}
  - {label: "guard 8, linear", transmitter: {type: guard-period, size: 8}, receiver: mmse}
  - {label: "vector coding 8", transmitter: {type: vector-coding, size: 8}}
  - {label: "infinite MMSE-DFE"}
