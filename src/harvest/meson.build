curl = dependency('libcurl', version: '>= 7.66', required: get_option('harvest'), include_type: 'system')
harvester_sources = files('absent.cpp')
harvester_dependencies = []
if curl.found()
  harvester_sources = files('curl.cpp', 'fetcher.cpp', 'harvest.cpp', 'page.cpp', 'page_folder.cpp')
  # See curl.hpp.
  harvester_dependencies = [curl.partial_dependency(compile_args: true), compiler.find_library('dl', required: false)]
endif
