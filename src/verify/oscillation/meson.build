sources += files('bernstein.cpp', 'oscillation.cpp', 'pruefer.cpp', 'same_list.cpp', 'signs.cpp')
