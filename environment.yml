name: painleve-stokes
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - make
  - pip
  - pip:
      - -c constraints.txt
      - -e .[dev]
