suites += {'paths': files('paths.cpp', 'slices.cpp')}
