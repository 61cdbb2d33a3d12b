eco [
  version 1
  embedding "embedding"
  node [
    id_ "id"
  ]
  edge [
    source_ "source"
  ]
]
graph [
  multigraph 1
  node [
    id 0
    label "a"
    id_ 7
  ]
  node [
    id 1
    label "b"
  ]
  node [
    id 2
    label "c"
  ]
  edge [
    source 0
    target 1
    embedding "0 0"
    source_ "x"
  ]
  edge [
    source 0
    target 2
    embedding "1 0"
  ]
  edge [
    source 1
    target 2
    embedding "1 1"
  ]
  edge [
    source 0
    target 0
    embedding "2 3"
  ]
  edge [
    source 0
    target 1
    embedding "4 2"
  ]
]
