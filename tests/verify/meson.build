suites += {
  'verify': files(
    'contour/contour.cpp',
    'definite/count.cpp',
  ),
}
