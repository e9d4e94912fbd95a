name: dflink
channels: [conda-forge, nodefaults]
dependencies:
  - python=3.12
  - ipykernel
  - matplotlib>=3.8
  - nbconvert
  - pandas>=2.1
  - pyarrow
  # For .ci/run.
  - mypy
  - pandas-stubs
  - ruff
