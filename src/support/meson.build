sources += files('control.cpp', 'memory.cpp', 'thread_pool.cpp')
