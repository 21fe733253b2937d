test_include = include_directories('..')
reference_path = static_library(
  'reference_path',
  'common/tables.cpp',
  include_directories: [test_include, core_include],
  cpp_args: '-DMEPTT_REFERENCE="@0@"'.format(meson.current_source_dir() / 'reference'),
  build_by_default: false,
)
test_common = static_library(
  'test_common',
  files('common/families.cpp', 'common/main.cpp', 'common/oracle.cpp'),
  include_directories: test_include,
  dependencies: core_dep,
  link_with: reference_path,
  build_by_default: false,
)

# These folders mirror those of src/. Each adds a name and its files, which become one executable.
suites = {}
foreach folder : ['support', 'linalg', 'tt', 'mep', 'linearize', 'verify', 'methods', 'solve', 'ode', 'scan', 'capi']
  subdir(folder)
endforeach

# The time of a test goes to the library, so its own code only has to build fast.
test_optimization = get_option('optimization') in ['2', '3'] ? ['optimization=0'] : []

test_programs = []
unit_programs = {}
foreach name, suite_sources : suites
  program = executable(
    'test_' + name,
    suite_sources,
    link_with: test_common,
    include_directories: test_include,
    dependencies: core_dep,
    cpp_args: joined_args + (name == 'linalg' ? mumps_args : []),
    override_options: test_optimization + joined,
    build_by_default: false,
  )
  test(name, program, suite: name in ['solve', 'neighbours'] ? ['unit', 'long'] : 'unit', timeout: 900)
  test_programs += program
  unit_programs += {name: program}
endforeach

# The tests of the product as users meet it are scripts; see script.sh.
script_environment = {
  'MEPTT_HAS_MUMPS': has_mumps ? '1' : '0',
  'MEPTT_SOURCE': meson.project_source_root(),
  'MEPTT_BUILD': meson.project_build_root(),
}
products = [libmeptt] + fortran_targets + matlab_targets
foreach name, program : examples
  products += program
endforeach
script = {'env': script_environment, 'depends': products, 'timeout': 900}
python = find_program('python3')
languages = ['c', 'fortran', 'julia', 'matlab', 'python', 'rust']
foreach folder : ['bindings', 'examples', 'docs', 'install', 'hosts', 'layout', 'stress']
  subdir(folder)
endforeach

alias_target('test_programs', test_programs + products)
