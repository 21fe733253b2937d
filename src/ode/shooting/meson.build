sources += files(
  'cells.cpp',
  'counted.cpp',
  'crossing.cpp',
  'path.cpp',
  'polish.cpp',
  'profile.cpp',
  'ring.cpp',
  'search.cpp',
  'shooter.cpp',
  'shot_modes.cpp',
  'taylor.cpp',
  'tuples.cpp',
)
