project(
  'sujet',
  'cpp',
  version: '0.2.0',
  license: 'ISC',
  meson_version: '>= 0.61',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'optimization=2', 'warning_level=2'],
)

compiler = meson.get_compiler('cpp')
add_project_arguments(
  compiler.get_supported_arguments('-Wshadow', '-Wconversion', '-Wsign-conversion', '-Wold-style-cast'),
  language: 'cpp',
)
# GCC 12 sees an overlap in std::string's own code where there is none (GCC bug 105329).
if compiler.get_id() == 'gcc'
  add_project_arguments('-Wno-restrict', language: 'cpp')
endif

python = find_program('python3')
public_headers = include_directories('include')

subdir('ontologies')
subdir('src')
subdir('python/sujet')
if get_option('wheel')
  subdir_done()
endif
subdir('src/serve')
subdir('src/harvest')

# The program is made here, so that it is build/sujet.
program = executable(
  'sujet',
  program_sources,
  server_sources,
  harvester_sources,
  include_directories: private_headers,
  dependencies: [sujet_dep, server_dependencies, harvester_dependencies, dependency('boost', modules: ['program_options'], include_type: 'system')],
  install: true,
)
meson.override_find_program('sujet', program)

install_subdir('include/sujet', install_dir: get_option('includedir'))
custom_target(
  output: 'sujet.1',
  command: [python, files('tools/man_page.py'), '@OUTPUT@', program],
  install: true,
  install_dir: get_option('mandir') / 'man1',
)
install_data('packaging/sujet.bash', rename: 'sujet', install_dir: get_option('datadir') / 'bash-completion/completions')

if get_option('tests') and not meson.is_subproject()
  subdir('examples')
  subdir('tests')
endif
if get_option('fuzzers')
  subdir('tests/fuzz')
endif
