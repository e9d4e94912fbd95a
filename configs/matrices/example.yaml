# For `dflink decompose jet FILE`: Example 2 of Khina et al. (2015).
matrices:
  - [[2, 1], [0, 8]]
  - [[5, -2], [0, 5]]
