<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nam a2200000 c 4500</leader>
  <controlfield tag="001">buch-19</controlfield>
  <datafield tag="245" ind1="0" ind2="0">
    <subfield code="a">Geschichte der Hausmusik</subfield>
  </datafield>
  <datafield tag="650" ind1=" " ind2="7">
    <subfield code="a">Musik</subfield>
    <subfield code="0">(DE-588)4040802-4</subfield>
    <subfield code="2">gnd</subfield>
  </datafield>
</record>
