suites += {'mep': files('corrector.cpp', 'found_set.cpp', 'trqi.cpp')}
