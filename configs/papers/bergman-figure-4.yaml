# Bergman, Palomar and Ottersten (2009), Figure 4: 4x4 Rayleigh, 12 bits per channel use, infinity norm.
# Three bits on every stream is no square QAM, so "equal rate" has three readings.
snr_db: 10:1:21
channel: {type: rayleigh, tx: 4, rx: 4}
stop: {precision: 0.03, max_bits: 5e7, min_ber: 1e-5}
curves:
  - {label: optimal, transmitter: {type: df-precoder, bits: 12, loading: optimal}}
  - {label: suboptimal, transmitter: {type: df-precoder, bits: 12, loading: gap}}
  - {label: orthogonal, transmitter: {type: df-precoder, bits: 12, loading: orthogonal}}
  - {label: "equal: 8-QAM", transmitter: {type: df-precoder, bits: 12, loading: equal}}
  - {label: "equal: half 16-QAM, half QPSK", transmitter: {type: df-precoder, bits: [4, 4, 2, 2]}}
  - {label: "equal: 16-QAM on 3 streams", transmitter: {type: df-precoder, bits: [4, 4, 4]}}
