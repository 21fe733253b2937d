sources += files(
  'aaa.cpp',
  'contour_method.cpp',
  'ritz_search.cpp',
  'zero_search.cpp',
)
