sources += files(
  'census.cpp',
  'cluster.cpp',
  'exact_count.cpp',
  'grouping.cpp',
  'pencil.cpp',
  'spectrum.cpp',
)
