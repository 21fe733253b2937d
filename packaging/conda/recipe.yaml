# rattler-build build --recipe packaging/conda --channel conda-forge
context:
  version: 0.3.0

recipe:
  name: libmeptt
  version: ${{ version }}

source:
  path: ../..

outputs:
  - package:
      name: libmeptt
    build:
      script:
        # conda's own flags come after Meson's, and hold -O2.
        - export CXXFLAGS="$CXXFLAGS -O${{ optimization }}"
        # conda-forge has no archives of MUMPS, which the library only links statically.
        - meson setup build $MESON_ARGS -Dklu=enabled -Dmumps=disabled -Dfortran=enabled
          -Doctave=disabled -Dmpi=disabled -Dtests=false
        - meson compile -C build -j $CPU_COUNT library meptt_fortran fortran_modules
        - meson install -C build --no-rebuild
    requirements:
      build:
        - ${{ compiler('c') }}
        - ${{ compiler('cxx') }}
        - ${{ compiler('fortran') }}
        - ${{ stdlib('c') }}
        - meson
        - ninja
        - pkg-config
      host: [openblas, suitesparse, xtensor, xtensor-blas]
      run_exports:
        - ${{ pin_subpackage('libmeptt', upper_bound='x') }}
    tests:
      - package_contents:
          include: [meptt/meptt.h, meptt/fortran/meptt.mod]
          lib: [meptt, meptt_fortran]

  - package:
      name: meptt
    build:
      noarch: python
      # The package loads the environment's library, and needs no copy.
      script: cp -r bindings/python/meptt $SP_DIR
    requirements:
      host: [python >=3.10]
      run:
        - python >=3.10
        - numpy >=1.23
        - ${{ pin_subpackage('libmeptt', exact=True) }}
    tests:
      - script: python tests/install/consumer/consumer.py
        files:
          source: [tests/install/consumer/consumer.py]

about:
  summary: Multiparameter eigenvalue problems
  license: BSD-3-Clause
  license_file: LICENSE
