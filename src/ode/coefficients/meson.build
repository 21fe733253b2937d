sources += files('fit.cpp', 'partition.cpp', 'patch.cpp', 'resolve.cpp', 'unit.cpp')
