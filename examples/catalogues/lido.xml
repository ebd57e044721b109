<?xml version="1.0" encoding="UTF-8"?>
<lido:lidoWrap xmlns:lido="http://www.lido-schema.org">
  <lido:lido>
    <lido:lidoRecID lido:type="local">DE-MUS-000000/19</lido:lidoRecID>
    <lido:descriptiveMetadata xml:lang="ger">
      <lido:objectClassificationWrap>
        <lido:objectWorkTypeWrap>
          <lido:objectWorkType><lido:term>Kupferstich</lido:term></lido:objectWorkType>
        </lido:objectWorkTypeWrap>
      </lido:objectClassificationWrap>
      <lido:objectIdentificationWrap>
        <lido:titleWrap>
          <lido:titleSet><lido:appellationValue>Hauskonzert</lido:appellationValue></lido:titleSet>
        </lido:titleWrap>
      </lido:objectIdentificationWrap>
      <lido:objectRelationWrap>
        <lido:subjectWrap>
          <lido:subjectSet>
            <lido:subject>
              <lido:subjectConcept>
                <lido:conceptID lido:type="http://terminology.lido-schema.org/lido00099">https://d-nb.info/gnd/4040802-4</lido:conceptID>
                <lido:term>Musik</lido:term>
              </lido:subjectConcept>
              <lido:subjectDate><lido:displayDate>um 1820</lido:displayDate></lido:subjectDate>
              <lido:subjectPlace>
                <lido:displayPlace>Berlin</lido:displayPlace>
              </lido:subjectPlace>
            </lido:subject>
          </lido:subjectSet>
        </lido:subjectWrap>
      </lido:objectRelationWrap>
    </lido:descriptiveMetadata>
    <lido:administrativeMetadata xml:lang="ger">
      <lido:recordWrap>
        <lido:recordID lido:type="local">19</lido:recordID>
        <lido:recordType><lido:term>Einzelobjekt</lido:term></lido:recordType>
        <lido:recordSource>
          <lido:legalBodyName><lido:appellationValue>Stadtmuseum</lido:appellationValue></lido:legalBodyName>
        </lido:recordSource>
      </lido:recordWrap>
    </lido:administrativeMetadata>
  </lido:lido>
</lido:lidoWrap>
