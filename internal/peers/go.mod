module github.com/eco/eco/internal/peers

go 1.26.0

require github.com/eco/eco v0.0.0

require (
	github.com/dominikbraun/graph v0.23.0 // indirect
	github.com/stretchr/testify v1.12.1 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
	golang.org/x/exp v0.0.0-20261121134650-e1094eeca1b5 // indirect
	golang.org/x/text v0.44.0 // indirect
	gonum.org/v1/gonum v0.17.0 // indirect
)

replace github.com/eco/eco => ../..
