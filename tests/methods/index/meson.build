suites += {'index': files('counted.cpp', 'index_search.cpp', 'inertia.cpp', 'walk.cpp')}
