# The conda package of the Python package, plp and the C library, from this checkout:
#
#     rattler-build build --recipe conda --channel conda-forge --output-dir ../conda-packages
context:
  version: 1.0.0

package:
  name: parallellp
  version: ${{ version }}

source:
  path: ..

build:
  skip: not linux
  # The package calls its library through ctypes, so one build serves every version of Python.
  python:
    version_independent: true
    entry_points:
      - plp = parallellp._files:run_plp
  script:
    - export PLP_SYSROOT=$CONDA_BUILD_SYSROOT
    - $PYTHON -m pip install . --no-deps --no-build-isolation
    - cp artifacts/library/share/licenses/parallellp/DOTNET-NOTICES.txt .

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ stdlib('c') }}
    - dotnet-sdk 10.*
    - patchelf
  host:
    - python
    - pip
  # MPI is left to the user. plp takes the library of whichever mpiexec starts it.
  run:
    - python >=3.10
    - numpy >=1.22
    - scipy >=1.8

tests:
  - script:
      - plp generate grid --size 5 -o grid.mps
      - plp grid.mps | grep "Status. optimal"
      - python -c "import parallellp; assert parallellp.Model.read('grid.mps').solve(ranks=2).status == 'optimal'"
    requirements:
      run:
        - mpich

about:
  summary: A solver for linear programs, on threads and across MPI ranks
  license: MIT AND BSL-1.0
  license_file:
    - LICENSE
    - THIRD-PARTY-NOTICES.md
    - DOTNET-NOTICES.txt
