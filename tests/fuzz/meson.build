foreach name : ['rdfxml', 'turtle', 'jsonld', 'sparql', 'detect', 'tokenizer']
  executable('fuzz-' + name, name + '.cpp', dependencies: internals_dep, include_directories: '..', link_args: '-fsanitize=fuzzer')
endforeach
