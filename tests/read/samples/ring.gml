Creator "netrel"
graph [
  directed 0
  node [ id 0 label "K&#246;ln" Latitude 50.94 Longitude 6.96 ]
  node [ id 1 label "Liège" graphics [ x 1.5 y 2 ] ]
  node [ id 2 label "Basel" fail 0.001 ]
  node [ id 3 label "Le Mans" ]
  edge [ source 0 target 1 id "north" fail 0.125 ]
  edge [ source 0 target 2 reliability 0.995 ]
  edge [ source 1 target 2 mttf 1200.5 mttr "90 min" ]
  edge [ source 1 target 3 rate "0.002/km/y" length 455 mttr 12 ]
  edge [ source 2 target 3 fail 1.0E-3 ]
]
