suites += {
  'verify': files(
    'census/census.cpp',
    'contour/contour.cpp',
    'definite/count.cpp',
    'paths/certificate.cpp',
    'terms/outline.cpp',
  ),
}
