suites += {'search': files('counted.cpp', 'index_search.cpp', 'searched.cpp')}
