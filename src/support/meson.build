# host.cpp comes last, so that the macros of windows.h meet no other file of the unit.
sources += files('blas_slot.cpp', 'control.cpp', 'limits.cpp', 'memory.cpp', 'thread_pool.cpp', 'host.cpp')
