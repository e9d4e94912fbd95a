# For `dflink decompose upper-lower FILE`: Corollary 4 of Khina et al. (2015), on the matrices of their Example 2.
matrices:
  - [[2, 1], [0, 8]]
  - [[5, -2], [0, 5]]
r: 1.1
