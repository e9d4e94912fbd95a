# Equalisers on a channel with a deep notch, from linear to Viterbi.
snr_db: 6:2:22
method: auto
channel: {type: isi, taps: proakis-b}
stop: {max_bits: 2e7, min_ber: 1e-9}
curves:
  - {label: MMSE, receiver: mmse}
  - {label: MMSE-DFE, receiver: mmse-dfe}
  - {label: "MMSE-DFE, genie", receiver: {type: mmse-dfe, feedback: genie}}
  - {label: "MMSE-DFE, 15 + 2 taps", receiver: {type: mmse-dfe, feedforward_taps: 15, feedback_taps: 2}}
  - {label: RLS, receiver: adaptive-dfe}
  - {label: THP, transmitter: thp}
  - {label: Viterbi, receiver: ml}
