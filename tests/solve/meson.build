suites += {'solve': files('degenerate.cpp', 'exit.cpp', 'hard_lists.cpp', 'invariance.cpp', 'questions.cpp', 'sparse.cpp')}
