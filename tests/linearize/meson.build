suites += {'linearize': files('formulation.cpp')}
