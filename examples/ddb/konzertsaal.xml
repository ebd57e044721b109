<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
         xmlns:dc="http://purl.org/dc/elements/1.1/"
         xmlns:dcterms="http://purl.org/dc/terms/"
         xmlns:dcat="http://www.w3.org/ns/dcat#"
         xmlns:edm="http://www.europeana.eu/schemas/edm/"
         xmlns:skos="http://www.w3.org/2004/02/skos/core#">
  <rdf:Description rdf:about="https://museum.example/objekt/32">
    <dcterms:isReferencedBy>
      <dcat:CatalogRecord>
        <dc:identifier>stadtmuseum-32</dc:identifier>
        <dc:creator>DE-MUS-000000</dc:creator>
        <dcterms:license rdf:resource="http://creativecommons.org/publicdomain/zero/1.0/"/>
      </dcat:CatalogRecord>
    </dcterms:isReferencedBy>
    <rdf:type rdf:resource="http://purl.org/dc/dcmitype/StillImage"/>
    <dc:title xml:lang="ger">Modell des Konzertsaals</dc:title>
    <dc:description xml:lang="ger">Modell aus Lindenholz im Maßstab 1:50, für den Wettbewerb von 1895 gebaut.</dc:description>
    <dc:type>
      <skos:Concept rdf:about="https://d-nb.info/gnd/4128638-8">
        <skos:prefLabel xml:lang="ger">Architekturmodell</skos:prefLabel>
      </skos:Concept>
    </dc:type>
    <dc:subject>
      <skos:Concept rdf:about="https://d-nb.info/gnd/4040802-4">
        <skos:prefLabel xml:lang="ger">Musik</skos:prefLabel>
      </skos:Concept>
    </dc:subject>
    <edm:isShownAt rdf:resource="https://museum.example/objekt/32.html"/>
    <edm:isShownBy>
      <edm:WebResource rdf:about="https://museum.example/bild/32.jpg">
        <dc:format>image/jpeg</dc:format>
        <dcterms:license rdf:resource="https://creativecommons.org/licenses/by/4.0/"/>
      </edm:WebResource>
    </edm:isShownBy>
    <edm:object rdf:resource="https://museum.example/bild/32-klein.jpg"/>
  </rdf:Description>
</rdf:RDF>
