if not cpp.has_header('doctest/doctest.h')
  warning('doctest is missing, so no tests are built')
  subdir_done()
endif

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

foreach name, suite_sources : suites
  test(
    name,
    executable(
      'test_' + name,
      suite_sources,
      link_with: test_support,
      include_directories: test_include,
  dependencies: core_dep,
      cpp_args: '-DMEPTT_REFERENCE="@0@"'.format(meson.current_source_dir() / 'reference'),
      build_by_default: false,
    ),
    suite: 'unit',
    timeout: 900,
  )
endforeach
