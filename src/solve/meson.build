sources += files(
  'completed.cpp',
  'costs.cpp',
  'exit.cpp',
  'linearised.cpp',
  'method_table.cpp',
  'methods.cpp',
  'option_table.cpp',
  'options.cpp',
  'question.cpp',
  'scaling.cpp',
  'solve.cpp',
  'tt_method.cpp',
)
