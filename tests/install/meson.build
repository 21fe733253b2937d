test('headers', find_program('headers.sh'), suite: 'install', kwargs: script)
foreach language : languages
  test('installed_' + language, find_program('installed.sh'), args: language, suite: 'install', kwargs: script)
endforeach
# It builds the library again, so it starts first.
test('subproject', find_program('subproject.sh'), suite: 'install', priority: 1, kwargs: script)

# The scripts build the consumer themselves. This target tells clang-tidy that it is C.
executable('consumer', 'consumer/consumer.c', dependencies: meptt_dep, build_by_default: false)
