# The suite "examples" is the C programs, which also run under the sanitizers.
foreach language : languages
  test(
    'ellipsoid_' + language,
    find_program('ellipsoid.sh'),
    args: language,
    suite: language == 'c' ? 'examples' : 'bindings',
    kwargs: script,
  )
endforeach
foreach name : ['dispersion', 'h2plus', 'laplace', 'membrane']
  test(name, find_program(name + '.sh'), suite: 'examples', kwargs: script)
endforeach
foreach name : ['arma', 'critical_delays', 'ringdown', 'zero_group_velocity']
  test(name, python, args: [files('applications.py'), name, examples[name]], suite: 'examples', timeout: 900)
endforeach
# It fails if a deflated pair stays or another one moves.
test('hotelling', examples['hotelling'], suite: 'examples', timeout: 900)

if mpi.found()
  test('mpi', find_program('../ode/mpi.sh'), args: [examples['spectrum_mpi'], examples['dispersion_mpi'], examples['paths_mpi']], suite: 'mpi', timeout: 900)
else
  test('mpi', find_program('sh'), args: ['-c', 'echo "skipped: MPI is missing"; exit 77'], suite: 'mpi')
endif
