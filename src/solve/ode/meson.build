sources += files('coverage.cpp', 'first_grid.cpp', 'grids.cpp', 'modes.cpp', 'resolution.cpp')
