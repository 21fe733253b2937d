suites += {
  'tt': files(
    'delta.cpp',
    'faults.cpp',
    'frame.cpp',
    'operator.cpp',
    'out_of_memory.cpp',
    'train.cpp',
  ),
}
