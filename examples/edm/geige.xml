<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
         xmlns:dc="http://purl.org/dc/elements/1.1/"
         xmlns:dcterms="http://purl.org/dc/terms/"
         xmlns:edm="http://www.europeana.eu/schemas/edm/"
         xmlns:ore="http://www.openarchives.org/ore/terms/"
         xmlns:skos="http://www.w3.org/2004/02/skos/core#">
  <edm:ProvidedCHO rdf:about="https://museum.example/objekt/41">
    <dc:title xml:lang="de">Geige aus Mittenwald</dc:title>
    <dc:description xml:lang="de">Geige aus Fichte und Ahorn, um 1780 gebaut und 1921 neu lackiert.</dc:description>
    <dc:type xml:lang="de">Geige</dc:type>
    <dcterms:created>um 1780</dcterms:created>
    <dcterms:medium xml:lang="de">Holz</dcterms:medium>
    <dc:subject rdf:resource="https://d-nb.info/gnd/4040802-4"/>
    <edm:type>IMAGE</edm:type>
  </edm:ProvidedCHO>
  <skos:Concept rdf:about="https://d-nb.info/gnd/4040802-4">
    <skos:prefLabel xml:lang="de">Musik</skos:prefLabel>
    <skos:note xml:lang="de">Sachschlagwort der GND</skos:note>
  </skos:Concept>
  <ore:Aggregation rdf:about="https://museum.example/objekt/41#aggregation">
    <edm:aggregatedCHO rdf:resource="https://museum.example/objekt/41"/>
    <edm:dataProvider>Stadtmuseum</edm:dataProvider>
    <edm:isShownBy rdf:resource="https://museum.example/bild/41.jpg"/>
    <edm:provider>Deutsche Digitale Bibliothek</edm:provider>
    <edm:rights rdf:resource="http://creativecommons.org/licenses/by/4.0/"/>
  </ore:Aggregation>
</rdf:RDF>
