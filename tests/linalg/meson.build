suites += {
  'linalg': files(
    'decompositions.cpp',
    'factorizations.cpp',
    'fences.cpp',
    'ldl.cpp',
    'products.cpp',
  ),
}
