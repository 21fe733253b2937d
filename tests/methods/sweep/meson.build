suites += {'sweep': files('paper_sweeps.cpp', 'reduced_sweeps.cpp', 'symmetric_sweeps.cpp')}
