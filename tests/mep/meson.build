suites += {'mep': files('found_set.cpp', 'trqi.cpp')}
