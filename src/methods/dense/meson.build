sources += files(
  'curves.cpp',
  'dense_solver.cpp',
  'resolver.cpp',
  'setups.cpp',
)
