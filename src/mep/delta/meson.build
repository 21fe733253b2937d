sources += files('delta.cpp')
