sources += files('bezout.cpp', 'certificate.cpp', 'groebner.cpp', 'slice_count.cpp')
