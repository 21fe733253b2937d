sources += files('blas_slot.cpp', 'control.cpp', 'limits.cpp', 'memory.cpp', 'thread_pool.cpp')
