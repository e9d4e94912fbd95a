# For `dflink decompose joint-gtd FILE`: Example 2 of Khina et al. (2015), with the diagonal that they print.
matrices:
  - [[2, 1], [0, 8]]
  - [[5, -2], [0, 5]]
r: 1.1975
