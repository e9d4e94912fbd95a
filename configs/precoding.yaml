# What the transmitter gains from knowing a 4x4 channel, at 16 bits per channel use.
snr_db: 14:2:30
method: auto
channel: {type: rayleigh, tx: 4, rx: 4}
modulation: 16qam
stop: {max_bits: 2e7}
curves:
  - {label: V-BLAST, receiver: {type: mmse-dfe, order: vblast}}
  - {label: SVD, transmitter: svd}
  - {label: GMD, transmitter: gmd}
  - {label: UCD, transmitter: ucd}
  - {label: THP, transmitter: thp}
