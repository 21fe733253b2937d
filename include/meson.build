public_include = include_directories('.')
install_subdir('meptt', install_dir: get_option('includedir'))
