<?xml version="1.0" encoding="UTF-8"?>
<metadata>
 <dataIdInfo>
  <idAbs>Written by seasweep --ships=ships.csv --sensor=inverse-cube --sensor-range=30km --sweep-width=26.718km --speed=150kt --depart=2030-05-01T22:00:00Z --clearance=0km --dr-error=15% --move=steady --name=&apos;Koro Sea&apos; --units=nm --avoid=zone.geojson</idAbs>
 </dataIdInfo>
</metadata>
