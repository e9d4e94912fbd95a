# Linear and decision-feedback receivers on a 4x4 Rayleigh channel.
snr_db: 0:3:36
method: auto
channel: {type: rayleigh, tx: 4, rx: 4}
modulation: 16qam
stop: {precision: 0.1, max_bits: 1e8}
curves:
  - {label: ZF, receiver: zf}
  - {label: MMSE, receiver: mmse}
  - {label: ZF-DFE, receiver: zf-dfe}
  - {label: MMSE-DFE, receiver: mmse-dfe}
  - {label: V-BLAST MMSE-DFE, receiver: {type: mmse-dfe, order: vblast}}
