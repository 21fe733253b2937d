test_include = include_directories('..')
test_support = static_library(
  'test_support',
  files('support/families.cpp', 'support/main.cpp', 'support/oracle.cpp'),
  include_directories: test_include,
  dependencies: core_dep,
  build_by_default: false,
)

# Each folder adds its name and files; it becomes one executable.
suites = {}
foreach folder : ['linalg', 'tt', 'mep', 'dense', 'ode', 'search', 'sweep', 'solve', 'capi']
  subdir(folder)
endforeach

test_programs = []
foreach name, suite_sources : suites
  program = executable(
    'test_' + name,
    suite_sources,
    link_with: test_support,
    include_directories: test_include,
    dependencies: core_dep,
    cpp_args: '-DMEPTT_REFERENCE="@0@"'.format(meson.current_source_dir() / 'reference'),
    build_by_default: false,
  )
  test(name, program, suite: 'unit', timeout: 900)
  test_programs += program
endforeach

# The tests of the product as users meet it are scripts; see script.sh.
script_environment = {
  'MEPTT_SOURCE': meson.project_source_root(),
  'MEPTT_BUILD': meson.project_build_root(),
}
products = [libmeptt] + fortran_targets
foreach name, program : examples
  products += program
endforeach
script = {'env': script_environment, 'depends': products, 'timeout': 900}
languages = ['c', 'fortran', 'julia', 'rust']
foreach folder : ['bindings', 'examples', 'docs', 'install']
  subdir(folder)
endforeach

alias_target('test_programs', test_programs + products)
