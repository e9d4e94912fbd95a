# Three kinds of code on AWGN, against no code. For block error rates: dflink plot results/codes.parquet --y bler -o bler.png
ebn0_db: 0:0.5:8
channel: awgn
modulation: qpsk
stop: {max_bits: 2e7, min_ber: 1e-5}
curves:
  - {label: uncoded}
  - {label: "Reed-Solomon (255, 223)", code: {type: reed-solomon, n: 255, k: 223}}
  - {label: "convolutional, rate 1/2", code: {type: convolutional, k: 1024}}
  - {label: "802.11n LDPC (1944, 972)", code: {type: wifi-ldpc, n: 1944, rate: 1/2}}
