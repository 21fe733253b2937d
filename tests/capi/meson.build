client = files('client.cpp', 'models.cpp')
suites += {
  'capi': client + files(
    'crowds.cpp',
    'host.cpp',
    'input.cpp',
    'limits.cpp',
    'numbering.cpp',
    'options.cpp',
    'random_calls.cpp',
    'results.cpp',
    'terms.cpp',
  ),
  'allocation': client + files('allocation.cpp'),
}
