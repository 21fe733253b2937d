sources += files('arguments.cpp', 'operator.cpp', 'spectrum.cpp', 'train.cpp')
