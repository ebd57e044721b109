private_headers = include_directories('.')

library_sources = files(
  'base/big_vector.cpp',
  'base/bytes.cpp',
  'base/encoding.cpp',
  'base/escape.cpp',
  'base/files.cpp',
  'base/format.cpp',
  'base/message.cpp',
  'base/output.cpp',
  'base/pattern.cpp',
  'base/text.cpp',
  'base/text_stream.cpp',
  'base/version.cpp',
  'check/checker.cpp',
  'check/engine.cpp',
  'check/finding.cpp',
  'check/manual.cpp',
  'check/native_tests.cpp',
  'check/profiles.cpp',
  'check/wording.cpp',
  'convert/block_maker.cpp',
  'convert/convert.cpp',
  'convert/rdf_conversion.cpp',
  'convert/subject_conversion.cpp',
  'fix/destination.cpp',
  'fix/diff.cpp',
  'fix/file_repair.cpp',
  'fix/fix.cpp',
  'fix/markup.cpp',
  'fix/plan.cpp',
  'fix/planner.cpp',
  'fix/xml_repairer.cpp',
  'fix/zip_writer.cpp',
  'formats/datacite_block.cpp',
  'formats/into_record.cpp',
  'formats/json_records.cpp',
  'formats/raid_block.cpp',
  'formats/source_record.cpp',
  'formats/subject_table.cpp',
  'formats/xml_records.cpp',
  'input/background_sink.cpp',
  'input/detect.cpp',
  'input/document.cpp',
  'input/document_builder.cpp',
  'input/for_each.cpp',
  'input/gzip_source.cpp',
  'input/pool.cpp',
  'input/run.cpp',
  'input/slicer.cpp',
  'input/source.cpp',
  'input/source_reader.cpp',
  'input/splitter.cpp',
  'input/unpacker.cpp',
  'input/walker.cpp',
  'input/xml_router.cpp',
  'rdf/blank_labels.cpp',
  'rdf/compare.cpp',
  'rdf/graph.cpp',
  'rdf/iri.cpp',
  'rdf/model.cpp',
  'rdf/term.cpp',
  'rdf/term_table.cpp',
  'report/csv_report.cpp',
  'report/digest.cpp',
  'report/html_report.cpp',
  'report/jsonl_report.cpp',
  'report/report.cpp',
  'report/shacl_report.cpp',
  'report/text_report.cpp',
  'shacl/compile.cpp',
  'shacl/data_view.cpp',
  'shacl/describe.cpp',
  'shacl/literals.cpp',
  'shacl/shape_node.cpp',
  'shacl/validator.cpp',
  'shacl/verdicts.cpp',
  'subject/concordance.cpp',
  'subject/gnd.cpp',
  'subject/identity.cpp',
  'subject/language.cpp',
  'subject/ledger.cpp',
  'subject/scheme.cpp',
  'subject/subject_graph.cpp',
  'subject/subject_set.cpp',
  'subject/subject_statements.cpp',
  'syntax/csv_reader.cpp',
  'syntax/json.cpp',
  'syntax/json_writer.cpp',
  'syntax/mender.cpp',
  'syntax/ontology.cpp',
  'syntax/prefixes.cpp',
  'syntax/rdf_writer.cpp',
  'syntax/rdfxml_reader.cpp',
  'syntax/rdfxml_roles.cpp',
  'syntax/rdfxml_writer.cpp',
  'syntax/text_editor.cpp',
  'syntax/turtle_grammar.cpp',
  'syntax/turtle_guard.cpp',
  'syntax/turtle_reader.cpp',
  'syntax/turtle_writer.cpp',
  'syntax/window_writer.cpp',
  'syntax/xml.cpp',
  'syntax/xml_errors.cpp',
  'syntax/xml_literal.cpp',
  'syntax/xml_names.cpp',
  'syntax/xml_tree.cpp',
  'vocab/add.cpp',
  'vocab/dump_reader.cpp',
  'vocab/entry_json.cpp',
  'vocab/index_writer.cpp',
  'vocab/schema.cpp',
  'vocab/sqlite.cpp',
  'vocab/table_reader.cpp',
  'vocab/vocabulary.cpp',
)

program_sources = files(
  'cli/check.cpp',
  'cli/command_line.cpp',
  'cli/console.cpp',
  'cli/convert.cpp',
  'cli/fix.cpp',
  'cli/main.cpp',
  'cli/report.cpp',
  'cli/rules.cpp',
  'cli/shared_options.cpp',
  'cli/vocab.cpp',
)

library_dependencies = [dependency('threads')]
foreach name : ['fmt', 'libarchive', 'libpcre2-8', 'libutf8proc', 'libxml-2.0', 'nlohmann_json', 'serd-0', 'sord-0', 'sqlite3', 'zlib']
  library_dependencies += dependency(name, include_type: 'system')
endforeach
# The pkg-config file of RE2 asks for C++11, and xxHash and dtl are used as headers alone.
library_dependencies += compiler.find_library('re2', has_headers: 're2/re2.h')
foreach header : ['xxhash.h', 'dtl/dtl.hpp']
  compiler.has_header(header, required: true)
endforeach

language_table = custom_target(
  output: 'languages.txt',
  command: [
    python,
    files('../tools/language_table.py'),
    '@OUTPUT@',
    dependency('iso-codes').get_variable('prefix') / 'share/iso-codes/json',
  ],
)
embedded_files = custom_target(
  input: [ontologies, language_table, files('report/report.css', 'report/report.js')],
  output: 'embedded.cpp',
  command: [python, files('../tools/embed.py'), '@OUTPUT@', '@INPUT@'],
)

# The tests link this, to reach what the shared library hides.
internals = static_library(
  'sujet-internals',
  library_sources,
  embedded_files,
  cpp_args: '-DSUJET_VERSION="@0@"'.format(meson.project_version()),
  include_directories: [public_headers, private_headers],
  dependencies: library_dependencies,
  gnu_symbol_visibility: 'inlineshidden',
  override_options: ['cpp_std=c++20'],
  pic: true,
)
internals_dep = declare_dependency(
  link_with: internals,
  include_directories: [public_headers, private_headers],
  dependencies: library_dependencies,
)

library = shared_library(
  'sujet',
  objects: internals.extract_all_objects(recursive: false),
  dependencies: library_dependencies,
  link_args: ['-Wl,--version-script=' + meson.current_source_dir() / 'sujet.map', '-Wl,-Bsymbolic-functions'],
  link_depends: 'sujet.map',
  version: meson.project_version(),
  soversion: 0,
  install: true,
)
sujet_dep = declare_dependency(link_with: library, include_directories: public_headers)
meson.override_dependency('sujet', sujet_dep)

# Naming the library by its flags keeps its own dependencies out of the file, so a user needs none of their headers.
import('pkgconfig').generate(
  name: 'sujet',
  description: 'Checks, repairs and converts the subjects of cultural-heritage and research metadata (C++20)',
  libraries: ['-L${libdir}', '-lsujet'],
)
