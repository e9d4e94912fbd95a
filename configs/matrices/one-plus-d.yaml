# For `dflink decompose fixmod FILE` or `fixin`: the channel 1 + D of Cioffi's lecture, with a white input.
matrices: [[1, 1, 0], [0, 1, 1]]
