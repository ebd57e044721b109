foreach name : ['rdfxml', 'turtle', 'detect']
  executable('fuzz-' + name, name + '.cpp', dependencies: internals_dep, link_args: '-fsanitize=fuzzer')
endforeach
