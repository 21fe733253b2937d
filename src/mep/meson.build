sources += files(
  'coefficient.cpp',
  'context.cpp',
  'copies.cpp',
  'equation.cpp',
  'found_set.cpp',
  'problem.cpp',
  'singularity.cpp',
  'trqi.cpp',
)
subdir('delta')
