sources += files(
  'gallery.cpp',
  'guard.cpp',
  'numbering.cpp',
  'options.cpp',
  'problem.cpp',
  'result.cpp',
  'scan.cpp',
  'solve.cpp',
  'terms.cpp',
)
