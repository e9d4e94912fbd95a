# In this environment, install dflink itself from the project's root with: pip install .
name: dflink
channels: [conda-forge, nodefaults]
dependencies:
  - python=3.12
  - jpype1>=1.5.1
  - jupyterlab
  - matplotlib>=3.8
  - pandas>=2.1
  - pip
  - pyarrow
  # For .ci/run.
  - hatchling>=1.27
  - mypy
  - nbconvert
  - pandas-stubs
  - pytest
  - ruff
