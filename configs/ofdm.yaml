# A coded 2x2 MIMO-OFDM link on TDL-C: 256 tones 30 kHz apart, and one codeword on each stream over two OFDM symbols.
# The LMMSE estimate smooths the pilots across the tones, and so loses far less than least squares.
snr_db: 8:2:18
channel: {type: tdl, profile: tdl-c, delay_spread_ns: 300, sample_rate: 7.68e6, doppler_hz: 100, tx: 2, rx: 2, block: 512}
transmitter: {type: ofdm, size: 256}
modulation: 16qam
code: {type: nr-ldpc, k: 1024, n: 2048}
stop: {watch: bler, min_errors: 100, max_bits: 3e7}
curves:
  - {label: "linear, known channel", receiver: mmse}
  - {label: "SIC, known channel", receiver: mmse-dfe}
  - {label: "SIC, LMMSE estimate", pilots: {uses: 2}}
  - {label: "SIC, least squares", pilots: {uses: 2, estimator: ls}}
