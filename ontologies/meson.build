ontologies = files(
  'anzsrc.ttl',
  'authorities.ttl',
  'datacite.ttl',
  'ddb.ttl',
  'ddc-for.ttl',
  'edm-classes.ttl',
  'edm.ttl',
  'fos-for.ttl',
  'openaire.ttl',
  'raid-service.ttl',
  'raid.ttl',
  'schemes.ttl',
  'sujet.ttl',
)
install_data(ontologies, install_dir: get_option('datadir') / 'sujet/ontologies')
