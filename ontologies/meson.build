ontologies = files(
  'anzsrc.ttl',
  'authorities.ttl',
  'datacite.ttl',
  'ddb-record.ttl',
  'ddb.ttl',
  'ddc-for.ttl',
  'ead.ttl',
  'edm-classes.ttl',
  'edm.ttl',
  'europeana.ttl',
  'fos-for.ttl',
  'heading-languages.ttl',
  'headings.ttl',
  'licences.ttl',
  'lido.ttl',
  'marcxml.ttl',
  'mods.ttl',
  'openaire.ttl',
  'raid-service.ttl',
  'raid.ttl',
  'record.ttl',
  'schemes.ttl',
  'sujet.ttl',
)
if not get_option('wheel')
  install_data(ontologies, install_dir: get_option('datadir') / 'sujet/ontologies')
endif
