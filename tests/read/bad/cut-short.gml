graph [
node [ id 0 label "s" ]
node [ id 1 label "t" ]
edge [ source 0