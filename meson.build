project(
  'meptt',
  'c', 'cpp',
  version: '0.1.0',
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

subdir('include')
subdir('src')
if not meson.is_subproject()
  if get_option('tests')
    subdir('tests')
  endif
endif
