suites += {
  'linalg': files(
    'decompositions.cpp',
    'exact.cpp',
    'factorizations.cpp',
    'fences.cpp',
    'ldl.cpp',
    'products.cpp',
  ),
}
