<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
         xmlns:dc="http://purl.org/dc/elements/1.1/"
         xmlns:dcterms="http://purl.org/dc/terms/">
  <rdf:Description rdf:about="https://museum.example/objekt/42">
    <dc:title xml:lang="ger">Programmzettel</dc:title>
    <dc:subject xml:lang="ger">Tonkunst; Liederabend</dc:subject>
    <dcterms:spatial xml:lang="ger">Berlin</dcterms:spatial>
  </rdf:Description>
</rdf:RDF>
