math = meson.get_compiler('c').find_library('m', required: false)
mpi = dependency('mpi', language: 'c', include_type: 'system', required: get_option('mpi'))

example_programs = []
foreach name : ['ellipsoid', 'h2plus', 'hotelling', 'laplace', 'membrane']
  if import('fs').exists(name + '.c')
  example_programs += executable(name, name + '.c', dependencies: [meptt_dep, math], build_by_default: false)
  endif
endforeach
if mpi.found()
  spectrum_mpi = executable('spectrum_mpi', 'spectrum_mpi.c', dependencies: [meptt_dep, math, mpi], build_by_default: false)
  example_programs += spectrum_mpi
endif
if has_fortran
  example_programs += executable('ellipsoid_fortran', 'ellipsoid.f90', dependencies: meptt_fortran_dep, build_by_default: false)
endif
