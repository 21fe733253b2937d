suites += {
  'linalg': files('decompositions.cpp', 'factorizations.cpp', 'products.cpp', 'thread_pool.cpp'),
}
