# One SNR, to look at symbol by symbol: dflink trace configs/trace.yaml -o trace.parquet
snr_db: 14
channel: {type: isi, taps: proakis-b}
curves:
  - {label: MMSE-DFE, receiver: {type: mmse-dfe, feedforward_taps: 15, feedback_taps: 2}}
  - {label: LMS, receiver: {type: adaptive-dfe, algorithm: lms, training: 400}}
