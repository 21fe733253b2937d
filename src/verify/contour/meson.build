sources += files(
  'area.cpp',
  'branches.cpp',
  'chain.cpp',
  'contour.cpp',
  'determinant.cpp',
  'quotient.cpp',
  'resultant.cpp',
  'winding.cpp',
)
