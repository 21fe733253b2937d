sources += files(
  'copies.cpp',
  'eigenfunction.cpp',
  'exit.cpp',
  'ode.cpp',
  'question.cpp',
  'resolution.cpp',
  'sampling.cpp',
)
