module github.com/eco/eco/internal/peers

go 1.26.0

require (
	github.com/dominikbraun/graph v0.23.0
	github.com/eco/eco v0.0.0
	gonum.org/v1/gonum v0.17.0
)

require (
	golang.org/x/exp v0.0.0-20261121134650-e1094eeca1b5 // indirect
	golang.org/x/text v0.44.0 // indirect
)

replace github.com/eco/eco => ../..
