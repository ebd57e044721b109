pybind11 = dependency('pybind11', version: '>= 2.10', required: get_option('python'), include_type: 'system')
if not pybind11.found()
  subdir_done()
endif

interpreter = import('python').find_installation()
package_files = ['__init__.py', '_commands.py', '_core.pyi', '_jobs.py', '_types.py', '_vocabulary.py', 'py.typed']

# The library is linked in, so that a wheel needs no libsujet. The module has to be in this folder of the build.
interpreter.extension_module(
  '_core',
  files('../binding/commands.cpp', '../binding/job.cpp', '../binding/module.cpp'),
  dependencies: [internals_dep, pybind11, interpreter.dependency()],
  link_args: '-Wl,--exclude-libs,ALL',
  # It only passes arguments on, and pybind11 is slow to optimize.
  override_options: ['optimization=1'],
  install: get_option('wheel'),
  subdir: 'sujet',
)
foreach name : package_files
  configure_file(input: name, output: name, copy: true)
endforeach
if get_option('wheel')
  interpreter.install_sources(package_files, pure: false, subdir: 'sujet')
endif
