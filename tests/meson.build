test_sources = files(
  'account/account_test.cpp',
  'base/error_test.cpp',
  'base/text_test.cpp',
  'check/rules_test.cpp',
  'fix/fix_test.cpp',
  'fix/heading_repair_test.cpp',
  'formats/catalogue_test.cpp',
  'formats/crosswalk_test.cpp',
  'formats/spellings_test.cpp',
  'rdf/model_test.cpp',
  'read/envelope_test.cpp',
  'read/input_test.cpp',
  'record/record_test.cpp',
  'record/repair_test.cpp',
  'report/report_test.cpp',
  'run/service_test.cpp',
  'shacl/shacl_test.cpp',
  'shacl/sparql_test.cpp',
  'subject/placeholder_test.cpp',
  'subject/subject_test.cpp',
  'support.cpp',
  'syntax/fast_paths_test.cpp',
  'syntax/jsonld_test.cpp',
  'syntax/round_trip_test.cpp',
  'syntax/syntax_test.cpp',
  'syntax/tokenizer_test.cpp',
  'terms/terms_test.cpp',
  'vocab/matcher_test.cpp',
  'vocab/vocab_test.cpp',
)

test_settings = {
  'cpp_args': '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
  'dependencies': [
    internals_dep,
    dependency('gtest_main', include_type: 'system'),
    dependency('gmock', include_type: 'system'),
    compiler.find_library('rapidcheck'),
  ],
  # Tests run for seconds either way, and compile three times as fast.
  'override_options': ['optimization=0'],
}
unit_tests = executable('unit-tests', test_sources, kwargs: test_settings)
# The files with the tests that use threads, so that a build for ThreadSanitizer need not compile the others.
executable(
  'thread-tests',
  files('read/input_test.cpp', 'run/service_test.cpp', 'support.cpp'),
  build_by_default: false,
  kwargs: test_settings,
)
test('unit', unit_tests, protocol: 'gtest', timeout: 600)

shared_module('faults', 'program/faults.cpp', dependencies: compiler.find_library('dl', required: false))

# It sees the public headers and the shared library alone.
executable('released-client', 'released/client.cpp', dependencies: sujet_dep, override_options: ['optimization=0'])
