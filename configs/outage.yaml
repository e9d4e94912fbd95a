# How often a slowly fading channel cannot carry 4 bits per channel use.
snr_db: 4:2:16
channel: {type: rayleigh, tx: 2}
outage_rate: 4
stop: {watch: outage}
curves:
  - {label: MMSE, receiver: mmse}
  - {label: MMSE-DFE, receiver: mmse-dfe}
sweep:
  channel.rx: [2, 3]
