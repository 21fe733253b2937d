sources += files('end_list.cpp', 'ends.cpp', 'paths_method.cpp', 'recall.cpp', 'slices_method.cpp')
