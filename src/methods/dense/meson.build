sources += files(
  'curves.cpp',
  'dense_solver.cpp',
  'members.cpp',
  'multiples.cpp',
  'resolver.cpp',
  'setups.cpp',
)
