bench_programs += executable(
  'bench_peer',
  files('main.cpp', 'exchange.cpp'),
  dependencies: bench_dep,
  build_by_default: false,
)
