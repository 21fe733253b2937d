suites += {'solve': files('degenerate.cpp', 'invariance.cpp', 'questions.cpp', 'sparse.cpp')}
