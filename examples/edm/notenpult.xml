<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
         xmlns:dc="http://purl.org/dc/elements/1.1/"
         xmlns:edm="http://www.europeana.eu/schemas/edm/"
         xmlns:ore="http://www.openarchives.org/ore/terms/"
         xmlns:skos="http://www.w3.org/2004/02/skos/core#">
  <edm:ProvidedCHO rdf:about="https://museum.example/objekt/42">
    <dc:title>Notenpult</dc:title>
    <dc:description>Klappbares Pult aus Nussbaum mit zwei Kerzenhaltern aus Messing.</dc:description>
    <dc:type>Möbel</dc:type>
    <dc:subject>
      <skos:Concept rdf:about="https://d-nb.info/gnd/4040802-4">
        <skos:prefLabel xml:lang="de">Musik</skos:prefLabel>
      </skos:Concept>
    </dc:subject>
    <edm:type>Image</edm:type>
  </edm:ProvidedCHO>
  <ore:Aggregation rdf:about="https://museum.example/objekt/42#aggregation">
    <edm:aggregatedCHO rdf:resource="https://museum.example/objekt/42"/>
    <edm:dataProvider>Stadtmuseum</edm:dataProvider>
    <edm:isShownBy rdf:resource="https://museum.example/bild/42.jpg"/>
    <edm:provider>Deutsche Digitale Bibliothek</edm:provider>
    <edm:rights rdf:resource="https://creativecommons.org/licenses/by/4.0/"/>
  </ore:Aggregation>
</rdf:RDF>
