foreach language : ['fortran', 'julia', 'python', 'rust']
  test(language, find_program(language + '.sh'), suite: 'bindings', kwargs: script)
  test(language + '_complete', find_program('complete.sh'), args: language, suite: 'bindings', kwargs: script)
endforeach
test('julia_library', find_program('julia_library.sh'), suite: 'bindings', kwargs: script)
test('matlab', find_program('matlab.sh'), suite: 'bindings', kwargs: script)
test('generated', find_program('../../bindings/generate'), args: '--check', suite: 'bindings')
