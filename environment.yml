name: painleve-stokes
channels:
  - conda-forge
dependencies:
  - python=3.12 # Binder's repo2docker reads only this form, and would else start from 3.10
  - make
  - pip
  - pip:
      - -c constraints.txt
      - -e .[dev]
