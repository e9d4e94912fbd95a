# Guess and Varanasi (2005), Theorem 1: each order of detection gives a vertex of the capacity region.
snr_db: 10
channel: {type: cdma, signatures: [[1, 1, 1, 1], [1, 1, 1, -1]], powers_db: [0, -2]}
receiver: mmse-dfe
stop: {precision: 0.05}
sweep:
  receiver.order: [[0, 1], [1, 0]]
