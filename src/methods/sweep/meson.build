sources += files(
  'anchors.cpp',
  'decoupling.cpp',
  'davidson.cpp',
  'local_hermitian.cpp',
  'local_pencil.cpp',
  'paper_convergence.cpp',
  'paper_sweeps.cpp',
  'preconditioned_equation.cpp',
  'reduced_step.cpp',
  'reduced_sweeps.cpp',
  'symmetric_sweeps.cpp',
)
