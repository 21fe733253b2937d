sources += files(
  'compressed.cpp',
  'formulation.cpp',
  'linearisation.cpp',
  'macaulay.cpp',
  'monomials.cpp',
  'plan.cpp',
  'quotients.cpp',
  'staircase.cpp',
)
