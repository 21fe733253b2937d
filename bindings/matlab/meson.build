matlab_targets = []
# Octave cannot load a sanitized module, and a parent project has no use for one.
with_octave = get_option('octave').disable_auto_if(
  meson.is_subproject() or get_option('b_sanitize') != 'none',
)
mkoctfile = find_program('mkoctfile', required: with_octave)
if not mkoctfile.found()
  subdir_done()
endif

octave_headers = run_command(mkoctfile, '-p', 'OCTINCLUDEDIR', check: false).stdout().strip()
if not cpp.has_header(octave_headers / 'mex.h', required: with_octave)
  subdir_done()
endif

# From version 10 on, Octave has the MEX functions in a library, whose version a module must name.
octave_libraries = run_command(mkoctfile, '-p', 'OCTLIBDIR', check: false).stdout().strip()
mex_args = ['-isystem', octave_headers]
mex_dependencies = [meptt_dep]
mex_rpath = origin + '/../..'
fs = import('fs')
octmex_names = {'darwin': ['liboctmex.dylib', 'liboctmex.@0@.dylib']}
octmex = octmex_names.get(host_machine.system(), ['liboctmex.so', 'liboctmex.so.@0@'])
foreach soversion : range(100)
  if fs.is_samepath(octave_libraries / octmex[0], octave_libraries / octmex[1].format(soversion))
    mex_args += '-DMEPTT_OCTAVE_MEX_SOVERSION=@0@'.format(soversion)
    mex_dependencies += cpp.find_library('octmex', dirs: octave_libraries)
    mex_rpath += ':' + octave_libraries
  endif
endforeach

matlab_dir = get_option('libdir') / 'meptt' / 'matlab'
# Octave supplies the MEX functions when it loads the module.
matlab_targets += shared_module(
  'libmeptt',
  files('gateway/call.cpp', 'gateway/callbacks.cpp', 'gateway/libmeptt.cpp'),
  name_prefix: '',
  name_suffix: 'mex',
  cpp_args: mex_args,
  dependencies: mex_dependencies,
  override_options: ['cpp_std=c++20'],
  install: true,
  install_dir: matlab_dir,
  install_rpath: mex_rpath,
)
alias_target('mex', matlab_targets)
install_subdir('+meptt', install_dir: matlab_dir)
install_subdir('multipareig', install_dir: matlab_dir)
