httplib = dependency('cpp-httplib', version: ['>= 0.11', '< 0.15'], required: get_option('serve'), include_type: 'system')
server_dependencies = []
server_sources = files('absent.cpp')

if httplib.found()
  page_files = custom_target(
    input: files(
      '../report/report.css',
      '../report/report.js',
      'page/decisions.js',
      'page/icon.svg',
      'page/page.css',
      'page/page.html',
      'page/page.js',
      'page/requests.js',
      'page/uploads.js',
      'page/words.js',
      '../../examples/delivery/brief.xml',
      '../../examples/delivery/geige.xml',
      '../../examples/delivery/postkarte.xml',
      '../../examples/museum/liederbuch.xml',
      '../../examples/museum/programm.xml',
    ),
    output: 'page_files.cpp',
    command: [python, files('../../tools/embed.py'), '@OUTPUT@', '@INPUT@'],
  )
  server_dependencies = [httplib, dependency('nlohmann_json', include_type: 'system'), dependency('threads')]
  server_sources = [page_files] + files(
    'address.cpp',
    'commands.cpp',
    'connection.cpp',
    'exchange.cpp',
    'job.cpp',
    'job_queue.cpp',
    'open_file.cpp',
    'order.cpp',
    'reconcile.cpp',
    'server.cpp',
  )
endif
