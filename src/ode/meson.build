sources += files(
  'collocation.cpp',
  'eigenfunction.cpp',
  'exit.cpp',
  'ode.cpp',
  'question.cpp',
  'resolution.cpp',
)
