sources += files(
  'census.cpp',
  'cluster.cpp',
  'exact_count.cpp',
  'grouping.cpp',
  'halves.cpp',
  'pencil.cpp',
  'reflection.cpp',
  'spectrum.cpp',
)
