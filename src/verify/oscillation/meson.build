sources += files(
  'arrowhead.cpp',
  'bernstein.cpp',
  'oscillation.cpp',
  'pencil.cpp',
  'pruefer.cpp',
  'same_list.cpp',
  'signs.cpp',
)
