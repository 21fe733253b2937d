fortran_targets = []
has_fortran = add_languages('fortran', native: false, required: get_option('fortran'))
if not has_fortran
  subdir_done()
endif
subdir('src')

# Meson cannot install module files itself, so they are copied out of the library's private folder.
module_files = []
compiled_modules = []
foreach name : fortran_modules
  module_files += name + '.mod'
  compiled_modules += libmeptt_fortran.full_path() + '.p' / name + '.mod'
endforeach
modules = custom_target(
  'fortran_modules',
  output: module_files,
  command: ['cp', compiled_modules, '@OUTDIR@'],
  depends: libmeptt_fortran,
  install: true,
  install_dir: get_option('includedir') / 'meptt' / 'fortran',
)
fortran_targets = [libmeptt_fortran, modules]

meptt_fortran_dep = declare_dependency(
  link_with: [libmeptt_fortran, libmeptt],
  include_directories: libmeptt_fortran.private_dir_include(),
)
meson.override_dependency('meptt-fortran', meptt_fortran_dep)
pkgconfig.generate(
  libmeptt_fortran,
  name: 'meptt-fortran',
  filebase: 'meptt-fortran',
  description: 'Multiparameter eigenvalue problems: the Fortran module',
  requires: libmeptt,
  subdirs: 'meptt/fortran',
)
