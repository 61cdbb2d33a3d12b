eco [
  version 1
  graph [
    last_seen_ "last seen"
  ]
  node [
    label_ "label"
  ]
]
graph [
  directed 1
  multigraph 1
  last_seen_ 2147483648
  name "sample"
  node [
    id 0
    label "Zo&#235;"
    label_ "twin"
  ]
  node [
    id 1
    label "Bo &quot;B&quot; <Li>"
  ]
  node [
    id 2
    label "#two&#10;lines"
  ]
  node [
    id 3
    label "source"
    open "true"
  ]
  node [
    id 4
    label "alone"
    at [
      x -3
    ]
    label_ "twin"
  ]
  edge [
    source 0
    target 1
    km 1.5
    note "a, b &amp; c"
  ]
  edge [
    source 0
    target 1
    km 2.0
  ]
  edge [
    source 2
    target 2
  ]
  edge [
    source 3
    target 0
  ]
]
