math = meson.get_compiler('c').find_library('m', required: false)
mpi = dependency('mpi', language: 'c', include_type: 'system', required: get_option('mpi'))

examples = {}
foreach name : ['ellipsoid', 'h2plus', 'hotelling', 'laplace', 'membrane']
  if not import('fs').exists(name + '.c')
    continue
  endif
  examples += {name: executable(name, name + '.c', dependencies: [meptt_dep, math], build_by_default: false)}
endforeach
if mpi.found() and import('fs').exists('spectrum_mpi.c')
  examples += {
    'spectrum_mpi': executable(
      'spectrum_mpi',
      'spectrum_mpi.c',
      dependencies: [meptt_dep, math, mpi],
      build_by_default: false,
    ),
  }
endif
