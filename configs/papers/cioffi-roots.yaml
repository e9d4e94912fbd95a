# The square roots of Cioffi's lecture, for two symbols after a guard period. With BPSK the link is in real baseband, so
# `dflink analyze` gives the lecture's bits, oldest symbol first. Its noise of 0.181 is then half of N0.
snr_db: 4.412914
channel: {type: isi, taps: [0.9, 1]}
transmitter: {type: guard-period, size: 2}
modulation: bpsk
stop: {precision: 0.02}
sweep:
  transmitter.root: [cholesky, generalised-cholesky, ruu-symmetric, ruu-eigen, symmetric, eigen]
