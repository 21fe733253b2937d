foreach language : languages
  test('ellipsoid_' + language, find_program('ellipsoid.sh'), args: language,
       suite: language == 'c' ? 'examples' : 'bindings', kwargs: script)
endforeach
foreach name : ['h2plus', 'laplace', 'membrane']
  test(name, find_program(name + '.sh'), suite: 'examples', kwargs: script)
endforeach
test_programs += example_programs
