project(
  'meptt',
  'c', 'cpp',
  version: '0.3.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.0',
  default_options: [
    'buildtype=release',
    'b_ndebug=if-release',
    'c_std=c99',
    'cpp_std=c++20',
    'warning_level=2',
  ],
)

# What a run path calls the folder of its own file. Windows has no run paths, and Meson ignores them there.
origin = host_machine.system() == 'darwin' ? '@loader_path' : '$ORIGIN'

if get_option('python')
  if get_option('python_library') == ''
    subdir('include')
    subdir('src')
    bundled_library = libmeptt
  else
    bundled_library = files(get_option('python_library'))
  endif
  subdir('bindings/python')
  subdir_done()
endif

subdir('include')
subdir('src')
subdir('bindings/fortran')
subdir('bindings/matlab')
subdir('bindings/cmake')
if not meson.is_subproject()
  subdir('examples')
  if get_option('tests') and meson.get_compiler('cpp').has_header('doctest/doctest.h')
    subdir('tests')
    subdir('benchmarks')
  endif
endif
