sources += files(
  'chebyshev.cpp',
  'collocation.cpp',
  'eigenfunction.cpp',
  'families.cpp',
  'gallery.cpp',
  'ode.cpp',
)
