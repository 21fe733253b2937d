sources += files(
  'chebyshev.cpp',
  'collocation.cpp',
  'first_grid.cpp',
  'grid_function.cpp',
  'grids.cpp',
  'polish.cpp',
)
