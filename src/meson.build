cpp = meson.get_compiler('cpp')

# xtensor-blas and KLU have no pkg-config file on Debian 12.
missing = cpp.has_header('xtensor-blas/xblas_config.hpp') ? [] : ['xtensor-blas']
# Linked statically, the BLAS is hidden with all else that is not ours, and no host can replace it.
self_contained = get_option('self_contained')
static_blas = get_option('static_blas') or self_contained
openblas = dependency('openblas', include_type: 'system', required: false)
if not openblas.found()
  missing += 'openblas'
endif
# Upstream OpenBLAS holds LAPACKE itself, and Debian's does not.
lapacke = []
if not (openblas.found() and cpp.has_function('LAPACKE_dgeev_work', dependencies: openblas))
  lapacke = dependency('lapacke', method: 'pkg-config', required: false)
  if openblas.found() and (static_blas or not lapacke.found())
    lapacke = cpp.find_library('lapacke', has_headers: 'lapacke.h', static: static_blas, required: false)
  endif
  if not lapacke.found()
    missing += 'lapacke'
  endif
endif
if not dependency('xtensor', required: false).found()
  missing += 'xtensor'
endif
if missing.length() > 0
  error(
    'cannot find ' + ', '.join(missing) + '. On Debian or Ubuntu, run: apt install pkg-config',
    'libopenblas-dev liblapacke-dev libxtensor-dev libxtensor-blas-dev libsuitesparse-dev',
  )
endif
linkage = self_contained ? {'static': true} : {}
klu = dependency('KLU', method: 'pkg-config', required: false, kwargs: linkage)
if get_option('klu').disabled()
  klu = dependency('', required: false)
elif not klu.found()
  klu = cpp.find_library('klu', has_headers: 'suitesparse/klu.h', required: get_option('klu'), kwargs: linkage)
endif
# MUMPS is linked statically, and so hidden. A shared one would put its stubs of MPI beside the
# host's MPI, and share its global variables with callers that do not take our lock.
mumps = []
mumps_wish = get_option('mumps').require(klu.found(), error_message: 'MUMPS needs -Dklu too')
scotch_header = cpp.has_header('scotch.h') ? 'scotch.h' : 'scotch/scotch.h'
has_mumps = (
  cpp.has_header('dmumps_c.h', required: mumps_wish)
  and cpp.has_header_symbol(scotch_header, 'SCOTCH_OPTIONNUMDETERMINISTIC',
    prefix: '#include <stdint.h>\n#include <stdio.h>', required: mumps_wish)
)
foreach part : has_mumps ? ['dmumps', 'zmumps', 'mumps_common', 'pord', 'mpiseq'] : []
  mumps += cpp.find_library(part + '_seq', static: true, required: mumps_wish)
endforeach
foreach part : has_mumps ? ['esmumps', 'scotch', 'scotcherr'] : []
  mumps += cpp.find_library(part, required: mumps_wish, kwargs: linkage)
endforeach
# Fortran's runtime stays shared: its archive cannot go into a shared library.
gfortran = cpp.find_library('gfortran', required: has_mumps ? mumps_wish : false)
mumps += has_mumps ? [gfortran] : []
foreach part : mumps
  has_mumps = has_mumps and part.found()
endforeach
mumps = has_mumps ? mumps : []
# See linalg/mumps_blas.cpp.
mumps_wrap = '-Wl,--wrap=dgemm_,--wrap=zgemm_,--wrap=dtrsm_,--wrap=ztrsm_'
wraps_mumps = has_mumps and cpp.has_link_argument(mumps_wrap)
if wraps_mumps
  mumps += declare_dependency(link_args: [mumps_wrap, '-Wl,--undefined=__wrap_dgemm_'])
endif
if static_blas
  openblas = [
    openblas.partial_dependency(compile_args: true, includes: true),
    cpp.find_library('openblas', static: true, dirs: openblas.get_variable('libdir')),
    gfortran,
  ]
endif
libraries = [
  mumps,
  lapacke,
  openblas,
  dependency('xtensor'),
  dependency('threads'),
  cpp.find_library('dl', required: false),
  klu,
]
# The sparse Hermitian factorisation comes from the same suite. An archive does not name what it needs.
suite_parts = ['LDL', 'AMD'] + (self_contained ? ['BTF', 'COLAMD', 'SuiteSparse_config'] : [])
foreach part : klu.found() ? suite_parts : []
  found = dependency(part, method: 'pkg-config', required: false, kwargs: linkage)
  libraries += found.found() ? found : cpp.find_library(part.to_lower().replace('_', ''), kwargs: linkage)
endforeach

core_include = [public_include, include_directories('.')]
core_args = ['-DMEPTT_VERSION="@0@"'.format(meson.project_version())]
if host_machine.system() == 'windows'
  core_args += '-DMEPTT_EXPORTS'
endif
if klu.found()
  core_args += '-DMEPTT_HAVE_KLU'
endif

mumps_args = has_mumps ? ['-DMEPTT_HAVE_MUMPS'] : []

# Most of a file's compile time goes into headers, so a folder is compiled as one unit. Its private
# names must then differ. In linalg, the declarations of LAPACKE and xtensor-blas would clash.
folders = [
  'support', 'linalg', 'tt', 'mep', 'mep/delta', 'mep/paths', 'linearize',
  'verify/census', 'verify/contour', 'verify/definite', 'verify/oscillation', 'verify/paths',
  'verify/terms',
  'methods/dense', 'methods/index', 'methods/krylov', 'methods/neighbours', 'methods/sweep',
  'methods/paths', 'methods/contour',
  'solve', 'ode', 'ode/coefficients', 'ode/collocation', 'ode/shooting', 'ode/spectral',
  'scan', 'gallery', 'capi', 'capi/ode', 'capi/tt',
]
joined = get_option('unity_folders') ? ['unity=on', 'unity_size=100'] : []
# GCC takes a file that a unit includes for a header.
joined_args = cpp.get_id() == 'gcc' and get_option('unity_folders') ? ['-Wno-subobject-linkage'] : []

# The tests of the inner layers link these archives. Users get the shared library alone. A subproject's
# default options do not hold in Meson 1.0, hence the override of cpp_std.
core = []
foreach folder : folders
  sources = []
  subdir(folder)
  core += static_library(
    'meptt_' + folder.underscorify(),
    sources,
    include_directories: core_include,
    dependencies: libraries,
    cpp_args: core_args + joined_args + (folder == 'linalg' ? mumps_args : []),
    gnu_symbol_visibility: 'inlineshidden',
    override_options: ['cpp_std=c++20'] + (folder == 'linalg' ? [] : joined),
    pic: true,
  )
endforeach
core_dep = declare_dependency(
  link_with: core,
  include_directories: core_include,
  compile_args: core_args,
  dependencies: libraries,
)

exports = meson.current_source_dir() / 'capi' / 'exports.map'
# Only the C functions are exported: by a version script, by Apple's flag, or on Windows by MEPTT_API.
link_args = cpp.get_supported_link_arguments('-Wl,--version-script=' + exports)
if host_machine.system() == 'darwin'
  link_args += '-Wl,-exported_symbol,_meptt_*'
endif
if self_contained
  link_args += ['-static-libstdc++', '-static-libgcc']
endif
libmeptt = shared_library(
  'meptt',
  link_whole: core,
  dependencies: libraries,
  link_args: link_args,
  link_depends: exports,
  version: meson.project_version(),
  soversion: '0',
  install: true,
)
meptt_dep = declare_dependency(link_with: libmeptt, include_directories: public_include)
meson.override_dependency('meptt', meptt_dep)

alias_target('library', libmeptt)

pkgconfig = import('pkgconfig')
pkgconfig.generate(libmeptt, description: 'Multiparameter eigenvalue problems')
