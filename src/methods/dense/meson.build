sources += files(
  'curves.cpp',
  'dense_solver.cpp',
  'extraction.cpp',
  'faintness.cpp',
  'grouping.cpp',
  'listing.cpp',
  'pencil.cpp',
  'survey.cpp',
  'zoom.cpp',
)
