sources += files(
  'area.cpp',
  'chain.cpp',
  'contour.cpp',
  'determinant.cpp',
  'quotient.cpp',
  'resultant.cpp', 'winding.cpp',
)
