suites += {'scan': files('../capi/client.cpp', 'assignment.cpp', 'interface.cpp', 'continuation.cpp', 'plate.cpp')}
