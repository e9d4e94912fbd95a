# The near-far effect: user 1 grows stronger. Plot the weak user with `dflink plot FILE --user 0 -o near-far.png`.
snr_db: 8
channel: {type: cdma, signatures: [[1, 1, 1, 1], [1, 1, 1, -1]], powers_db: [0, 0]}
modulation: bpsk
stop: {bits: 2e7}
curves:
  - {label: matched filter, receiver: mf}
  - {label: decorrelator, receiver: zf}
  - {label: MMSE, receiver: mmse}
  - {label: MMSE-DFE, receiver: {type: mmse-dfe, order: power}}
  - {label: ML, receiver: ml}
sweep:
  channel.powers_db.1: -10:2.5:15
