bench_include = include_directories('..')
bench_dep = declare_dependency(
  link_with: [
    static_library(
      'bench_support',
      files('cases.cpp', 'measure.cpp'),
      include_directories: bench_include,
      dependencies: core_dep,
      build_by_default: false,
    ),
    test_common,
  ],
  include_directories: bench_include,
  dependencies: [core_dep, dependency('dl')],
)

bench_programs = [
  executable(
    'bench',
    files('growth.cpp', 'main.cpp', 'paper.cpp', 'recall.cpp', 'sparse.cpp', 'speed.cpp'),
    dependencies: bench_dep,
    build_by_default: false,
  ),
]

subdir('peer')
subdir('tt')

alias_target('benchmarks', bench_programs + tt_benchmarks)
