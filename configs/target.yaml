# The SNR that a BER of 1e-5 needs, as receive antennas are added to four streams.
target: {ber: 1e-5, tolerance_db: 0.2}
channel: {type: rayleigh, tx: 4}
curves:
  - {label: MMSE, receiver: mmse}
  - {label: V-BLAST, receiver: {type: mmse-dfe, order: vblast}}
sweep:
  channel.rx: [5, 6, 8]
