suites += {'dense': files('dense_solver.cpp')}
