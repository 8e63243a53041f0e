graph [
node [ id 0 label "s" ]
node [ id 1 label "t" ]
edge [ source 0 target 1
edge [ source 0 target 1 ] ]
]
