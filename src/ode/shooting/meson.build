sources += files(
  'cells.cpp',
  'counted.cpp',
  'crossing.cpp',
  'orthogonal.cpp',
  'path.cpp',
  'profile.cpp',
  'search.cpp',
  'shooter.cpp',
  'shot_modes.cpp',
  'taylor.cpp',
  'tuples.cpp',
)
