<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes coordinatesType="geographical">
   <node id="Koeln"><coordinates><x>6.96</x><y>50.94</y></coordinates></node>
   <node id="Bonn"><coordinates><x>7.10</x><y>50.73</y></coordinates></node>
   <node id="Kiel"><coordinates><x>10.12</x><y>54.32</y></coordinates></node>
  </nodes>
  <links>
   <link id="L1"><source>Koeln</source><target>Bonn</target></link>
   <link id="L2"><source>Bonn</source><target>Kiel</target></link>
  </links>
 </networkStructure>
 <demands><demand id="D1"><source>Koeln</source><target>Kiel</target></demand></demands>
</network>
