foreach build : ['serial', 'openmp']
  test(
    'blas_' + build,
    find_program('blas_build.sh'),
    args: [build, unit_programs['capi']],
    suite: 'hosts',
    kwargs: script,
  )
endforeach
test('blas_captured', find_program('blas_captured.sh'), suite: 'hosts', kwargs: script)
foreach language : ['julia', 'matlab']
  test('current_' + language, find_program('current.sh'), args: language, suite: 'hosts', priority: 1, kwargs: script)
endforeach
# The languages that each release had.
foreach version, own : {'0.1': ['c', 'fortran', 'julia', 'rust'], '0.2': languages}
  foreach language : own
    test(
      'released_@0@_@1@'.format(version, language),
      find_program('released.sh'),
      args: [version, language],
      suite: 'hosts',
      kwargs: script,
    )
  endforeach
endforeach
