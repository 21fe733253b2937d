suites += {
  'ode': files(
    'bad_input.cpp',
    'coefficients.cpp',
    'corner.cpp',
    'definiteness.cpp',
    'eigenfunctions.cpp',
    'exit.cpp',
    'families.cpp',
    'out_of_memory.cpp',
    'pryce.cpp',
    'resolution.cpp',
    'round_limits.cpp',
    'separated.cpp',
    'spectra.cpp',
    'tables.cpp',
  ),
}
