<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
         xmlns:dc="http://purl.org/dc/elements/1.1/"
         xmlns:edm="http://www.europeana.eu/schemas/edm/"
         xmlns:ore="http://www.openarchives.org/ore/terms/">
  <edm:ProvidedCHO rdf:about="https://museum.example/objekt/43">
    <dc:title>Plakat für das erste Stadtkonzert</dc:title>
    <dc:description>Farblithografie mit dem Programm des Abends und einer Ansicht des Saales.</dc:description>
    <dc:type>Plakat</dc:type>
    <edm:type>IMAGE</edm:type>
  </edm:ProvidedCHO>
  <ore:Aggregation rdf:about="https://museum.example/objekt/43#aggregation">
    <edm:aggregatedCHO rdf:resource="https://museum.example/objekt/43"/>
    <edm:dataProvider>Stadtmuseum</edm:dataProvider>
    <edm:isShownBy rdf:resource="https://museum.example/bild/43.jpg"/>
    <edm:provider>Deutsche Digitale Bibliothek</edm:provider>
    <edm:rights rdf:resource="http://creativecommons.org/licenses/by/4.0/"/>
  </ore:Aggregation>
</rdf:RDF>
