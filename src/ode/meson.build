sources += files('chebyshev.cpp', 'collocation.cpp', 'gallery.cpp', 'ode.cpp')
