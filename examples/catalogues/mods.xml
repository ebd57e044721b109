<?xml version="1.0" encoding="UTF-8"?>
<mods xmlns="http://www.loc.gov/mods/v3">
  <titleInfo><title>Anleitung zur Hausmusik</title></titleInfo>
  <subject>
    <topic authority="gnd" valueURI="https://d-nb.info/gnd/4040802-4" xml:lang="ger">Musik</topic>
  </subject>
  <recordInfo><recordIdentifier>druck-19</recordIdentifier></recordInfo>
</mods>
