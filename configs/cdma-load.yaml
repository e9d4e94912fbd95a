# More and more users on 16 random chips.
snr_db: 12
method: auto
channel: {type: cdma, chips: 16}
stop: {max_bits: 2e7}
curves:
  - {label: matched filter, receiver: mf}
  - {label: decorrelator, receiver: zf}
  - {label: MMSE, receiver: mmse}
  - {label: MMSE-DFE, receiver: {type: mmse-dfe, order: vblast}}
sweep:
  channel.users: 4:2:16
