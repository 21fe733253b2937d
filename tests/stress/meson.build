test('hard_trials', find_program('hard_trials.sh'), suite: 'stress', kwargs: script)
test('known_faults', find_program('launch.sh'), args: 'known_faults', suite: 'stress', kwargs: script)
