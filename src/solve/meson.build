sources += files('methods.cpp', 'option_table.cpp', 'scaling.cpp', 'solve.cpp')
subdir('ode')
