tt_benchmarks = [
  executable('tt_scaling', 'scaling.c', dependencies: [meptt_dep, math], build_by_default: false),
]
