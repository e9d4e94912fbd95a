# Messerschmitt (1973), Section 3.5: finite equalisers behind the matched filter, at his own delay, on the channel 1 + D.
# His ZFE has 2N + 1 taps around the symbol's peak. His DFE has N + 1, from the peak on. Both have the delay N.
snr_db: 12
channel: {type: isi, taps: [1, 1]}
receiver: {type: zf-dfe, front_end: matched}
stop: {precision: 0.05}
curves:
  - {label: "ZFE, N = 1", receiver: {type: zf, front_end: matched, feedforward_taps: 3, delay: 1}}
  - {label: "ZFE, N = 3", receiver: {type: zf, front_end: matched, feedforward_taps: 7, delay: 3}}
  - {label: "ZFE, N = 9", receiver: {type: zf, front_end: matched, feedforward_taps: 19, delay: 9}}
  - {label: "DFE, N = 1", receiver: {feedforward_taps: 2, delay: 1}}
  - {label: "DFE, N = 3", receiver: {feedforward_taps: 4, delay: 3}}
  - {label: "DFE, N = 9", receiver: {feedforward_taps: 10, delay: 9}}
