# Optimal and near-optimal detection on a correlated Rician channel that is known with errors.
snr_db: 10:4:30
channel: {type: rayleigh, tx: 4, rx: 4, k_factor: 1, rx_correlation: 0.3, csi_error: 0.001}
stop: {max_bits: 2e7, min_ber: 1e-5}
curves:
  - {label: V-BLAST, receiver: {type: mmse-dfe, order: vblast}}
  - {label: lattice reduction, receiver: lr-dfe}
  - {label: ML, receiver: ml}
