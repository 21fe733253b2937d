sources += files(
  'accurate.cpp',
  'defective.cpp',
  'disc_search.cpp',
  'krylov.cpp',
  'left_vectors.cpp',
  'companion_pencil.cpp',
  'shifted_pencil.cpp',
  'tuples.cpp',
)
