python = import('python').find_installation(pure: false)

install_subdir(
  'meptt',
  install_dir: python.get_install_dir(),
  install_tag: 'python-runtime',
  exclude_directories: '__pycache__',
)

# The package has its own copy of the library, as a wheel can hold no links.
custom_target(
  input: bundled_library,
  output: 'libmeptt.' + {'darwin': 'dylib', 'windows': 'dll'}.get(host_machine.system(), 'so'),
  command: [python, '-c', 'import shutil, sys; shutil.copy(*sys.argv[1:])', '@INPUT@', '@OUTPUT@'],
  install: true,
  install_dir: python.get_install_dir() / 'meptt',
  install_tag: 'python-runtime',
)
