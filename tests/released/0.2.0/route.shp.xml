<?xml version="1.0" encoding="UTF-8"?>
<metadata>
 <dataIdInfo>
  <idAbs>Written by seasweep --ships=ships.csv --sensor=inverse-cube --sensor-range=30km --sweep-width=26.718km --speed=150kt --wind=120/15kt --bank=25 --depart=2026-06-01T08:00:00Z --altitude=1000ft --move=likely --offshore=3.704km --max-age=3h --units=nm --aircraft=2 --flight=&apos;1:name=Koro Sea 1&apos; --flight=1:prefix=WPA --flight=2:land-at=-18.05,178.55 --flight=2:land-name=SUVA --flight=&apos;2:name=Koro Sea 2&apos; --flight=2:prefix=WPB</idAbs>
 </dataIdInfo>
</metadata>
