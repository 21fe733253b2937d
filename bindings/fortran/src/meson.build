# One module a file, named after it.
fortran_modules = [
  'meptt_c',
  'meptt_errors',
  'meptt_handles',
  'meptt_terms',
  'meptt_problems',
  'meptt_settings',
  'meptt_results',
  'meptt_solvers',
  'meptt_odes',
  'meptt_ode_modes',
  'meptt_scans',
  'meptt_gallery',
  'meptt_trains',
  'meptt_operators',
  'meptt',
]
fortran_sources = []
foreach name : fortran_modules
  fortran_sources += files(name + '.f90')
endforeach

# -frecursive keeps locals off static storage, for threads. gfortran takes the descriptors of
# unallocated arrays for uninitialised variables.
fortran_args = meson.get_compiler('fortran').get_supported_arguments(
  '-std=f2018',
  '-frecursive',
  '-Wno-maybe-uninitialized',
  '-Wno-uninitialized',
)
libmeptt_fortran = shared_library(
  'meptt_fortran',
  fortran_sources,
  link_with: libmeptt,
  link_language: 'fortran',
  fortran_args: fortran_args,
  install_rpath: origin,
  version: meson.project_version(),
  soversion: '0',
  install: true,
)
