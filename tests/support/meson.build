suites += {'support': files('limits.cpp', 'thread_pool.cpp')}
