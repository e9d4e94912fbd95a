# Messerschmitt (1973), the example R_k = A^|k| with A = 0.6, and what error propagation costs on it.
snr_db: 2:1:14
channel: {type: isi, pulse: {file: exponential.csv}, oversampling: 4, normalize: true}
modulation: bpsk
stop: {precision: 0.05, max_bits: 1e8, min_ber: 1e-6}
curves:
  - {label: ZF, receiver: zf}
  - {label: ZF-DFE, receiver: zf-dfe}
  - {label: "ZF-DFE, genie", receiver: {type: zf-dfe, feedback: genie}}
