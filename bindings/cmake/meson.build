# Written from templates, because Meson's cmake module needs CMake at build time.
cmake_dir = get_option('libdir') / 'cmake' / 'meptt'
cmake_values = {
  'VERSION': meson.project_version(),
  'CMAKEDIR': get_option('prefix') / cmake_dir,
  'INCLUDEDIR': get_option('prefix') / get_option('includedir'),
  'LIBRARY': import('fs').name(libmeptt.full_path()),
  'FORTRAN_LIBRARY': has_fortran ? import('fs').name(libmeptt_fortran.full_path()) : '',
}
foreach name : ['meptt-config.cmake', 'meptt-config-version.cmake']
  configure_file(input: name + '.in', output: name, configuration: cmake_values, install_dir: cmake_dir)
endforeach
