test('headers', find_program('headers.sh'), suite: 'install', kwargs: script)
foreach language : languages
  installer = find_program(language == 'python' ? 'pip.sh' : 'installed.sh')
  test('installed_' + language, installer, args: language, suite: 'install', kwargs: script)
endforeach
test('cargo_compiles', find_program('cargo.sh'), suite: 'install', kwargs: script)
test('versions', find_program('versions.sh'), args: meson.project_version(), suite: 'install', kwargs: script)
test('missing_packages', find_program('missing.sh'), suite: 'install', kwargs: script)
# It builds the library again, so it runs only when it is named.
test('subproject', find_program('subproject.sh'), suite: 'named', kwargs: script)

# The scripts build the consumer themselves. This target tells clang-tidy that it is C.
executable('consumer', 'consumer/consumer.c', dependencies: meptt_dep, build_by_default: false)
