# Error propagation from a BER of 1e-1 to below 1e-15. Importance sampling takes over where errors become rare.
method: auto
snr_db: 6:2:24
channel: {type: isi, taps: proakis-b}
receiver: {type: mmse-dfe, feedforward_taps: 15, feedback_taps: 2}
sweep:
  receiver.feedback: [real, genie]
