<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9">
  <eadheader>
    <eadid>bestand-7</eadid>
    <filedesc><titlestmt><titleproper>Musikverein</titleproper></titlestmt></filedesc>
  </eadheader>
  <archdesc level="collection">
    <did><unitid>Bestand 7</unitid></did>
    <dsc>
      <c level="file" id="akte-19">
        <did><unittitle>Programme der Hauskonzerte</unittitle></did>
        <index>
          <indexentry>
            <subject source="GND" authfilenumber="4040802-4">Musik</subject>
          </indexentry>
        </index>
      </c>
    </dsc>
  </archdesc>
</ead>
