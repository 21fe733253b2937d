client = files('client.cpp', 'models.cpp')
suites += {
  'capi': client + files(
    'host.cpp',
    'input.cpp',
    'limits.cpp',
    'options.cpp',
    'random_calls.cpp',
    'results.cpp',
  ),
  'allocation': client + files('allocation.cpp'),
}
