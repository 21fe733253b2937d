sources += files('builder.cpp', 'gallery.cpp', 'modes.cpp')
