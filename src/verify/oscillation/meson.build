sources += files('bernstein.cpp', 'oscillation.cpp', 'pruefer.cpp', 'signs.cpp')
