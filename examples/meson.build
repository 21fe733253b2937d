math = meson.get_compiler('c').find_library('m', required: false)
mpi = dependency('mpi', language: 'c', include_type: 'system', required: get_option('mpi'))

# name: [source, dependencies]
recipes = {}
foreach name : [
  'arma',
  'critical_delays',
  'dispersion',
  'ellipsoid',
  'h2plus',
  'hotelling',
  'laplace',
  'membrane',
  'ringdown',
  'zero_group_velocity',
]
  recipes += {name: [name + '.c', [meptt_dep, math]]}
endforeach
if mpi.found()
  foreach name : ['dispersion_mpi', 'paths_mpi', 'spectrum_mpi']
    recipes += {name: [name + '.c', [meptt_dep, math, mpi]]}
  endforeach
endif
if has_fortran
  recipes += {'ellipsoid_fortran': ['ellipsoid.f90', meptt_fortran_dep]}
endif

examples = {}
foreach name, recipe : recipes
  examples += {name: executable(name, recipe[0], dependencies: recipe[1], build_by_default: false)}
endforeach
