# Error propagation to below a BER of 1e-15, by importance sampling.
method: importance
snr_db: 12:2:24
channel: {type: isi, taps: proakis-b}
receiver: {type: mmse-dfe, feedforward_taps: 15, feedback_taps: 2}
sweep:
  receiver.feedback: [real, genie]
