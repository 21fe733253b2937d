foreach name : ['check_judge', 'known_faults', 'large_models', 'stored_trials', 'scaling']
  test(name, find_program('launch.sh'), args: name, suite: 'stress', kwargs: script)
endforeach
