# Bergman, Palomar and Ottersten (2009), Figure 3: 8x8 Rayleigh, 24 bits per channel use, infinity norm.
# Three bits on every stream is no square QAM, so "equal rate" has three readings.
snr_db: 10:1:20
channel: {type: rayleigh, tx: 8, rx: 8}
stop: {precision: 0.03, max_bits: 5e7, min_ber: 1e-5}
curves:
  - {label: optimal, transmitter: {type: df-precoder, bits: 24, loading: optimal}}
  - {label: suboptimal, transmitter: {type: df-precoder, bits: 24, loading: gap}}
  - {label: orthogonal, transmitter: {type: df-precoder, bits: 24, loading: orthogonal}}
  - {label: "equal: 8-QAM", transmitter: {type: df-precoder, bits: 24, loading: equal}}
  - {label: "equal: half 16-QAM, half QPSK", transmitter: {type: df-precoder, bits: [4, 4, 4, 4, 2, 2, 2, 2]}}
  - {label: "equal: 16-QAM on 6 streams", transmitter: {type: df-precoder, bits: [4, 4, 4, 4, 4, 4]}}
