# For `dflink decompose fixmod FILE` or `fixin`: the channel 1 + D of Cioffi's lecture, driven on its right singular vectors.
# One mode that passes has unit energy, the other has none, and two units are wasted in the null space.
matrices: [[1, 1, 0], [0, 1, 1]]
modulator:
  - [0.408248290463863, -0.707106781186548, -0.577350269189626]
  - [0.816496580927726, 0, 0.577350269189626]
  - [0.408248290463863, 0.707106781186548, -0.577350269189626]
covariance: [[1, 0, 0], [0, 0, 0], [0, 0, 2]]
