# What sorted QR loses against V-BLAST, on the same fades, data and noise.
# For the gap in dB: dflink show results/baseline.parquet --at-ber 1e-2
snr_db: 10:1:16
channel: {type: rayleigh, tx: 4, rx: 4}
stop: {bits: 1e6}
baseline: V-BLAST
curves:
  - {label: V-BLAST, receiver: {type: mmse-dfe, order: vblast}}
  - {label: sorted QR, receiver: {type: mmse-dfe, order: sorted-qr}}
