sources += files(
  'analytic.cpp',
  'characteristic.cpp',
  'cover.cpp',
  'delay_bounds.cpp',
  'outline.cpp',
  'sheet.cpp',
  'wanted.cpp',
)
