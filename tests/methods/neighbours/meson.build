suites += {'neighbours': files('searched.cpp')}
