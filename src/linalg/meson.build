sources += files(
  'arnoldi.cpp',
  'band_ldl.cpp',
  'band_solver.cpp',
  'dense_ldl.cpp',
  'dense_lu.cpp',
  'eigen.cpp',
  'exact.cpp',
  'graded.cpp',
  'host_state.cpp',
  'lanczos.cpp',
  'large_step.cpp',
  'invariant.cpp',
  'null_space.cpp',
  'orthogonal.cpp',
  'positive.cpp',
  'products.cpp',
  'shift_invert.cpp',
  'sparse_solver.cpp',
  'tensor.cpp',
  'vector_kernels.cpp',
)
if klu.found()
  sources += files('klu_solver.cpp', 'suitesparse_ldl.cpp')
endif
if mumps.length() > 0
  sources += files('multifrontal_solver.cpp', 'mumps.cpp', 'ordering.cpp')
endif
if wraps_mumps
  sources += files('mumps_blas.cpp')
endif
