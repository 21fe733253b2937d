suites += {
  'linalg': files(
    'decompositions.cpp',
    'factorizations.cpp',
    'fences.cpp',
    'products.cpp',
    'thread_pool.cpp',
  ),
}
