package graphio_test

import (
	"testing"

	"github.com/eco/eco/graph/graphio"
)

const banner = "%%MatrixMarket matrix coordinate "

var matrixReadings = []reading{
	{"symmetric", banner + "pattern symmetric\n% note\n\n4 4 2\n2 1\n3 3\n", "1 2 3 4 | 2-1 3-3"},
	{"general", banner + "REAL General\n2 2 2\n1 2 1.5e0\n2 1 -3", "1 2 | 1>2[weight=f:1.5e0] 2>1[weight=i:-3]"},
	{"rectangular", banner + "integer general\n1 2 1\n1 1 7", "r1 c1 c2 | r1-c1[weight=i:7]"},
	{"no-break space", "%%MatrixMarket\u00a0matrix coordinate pattern general\n2 2 1\n1 2", "1 2 | 1>2"},
	{"complex", banner + "complex hermitian\n2 2 1\n2 1 1 2", "1 2 | 2-1[imag=i:2 real=i:1]"},
}

func TestMatrixMarket(t *testing.T) { testReadings(t, brief.describe, matrixReadings) }

func TestMatrixMarketFailures(t *testing.T) {
	const pattern = banner + "pattern general\n"
	testFailures(t, graphio.Options{}, []failure{
		{"%%MatrixMarket vector", 1, "expected a banner"},
		{"%%MatrixMarket matrix array real general\n1 1\n1", 1, "only coordinate"},
		{"% note\n" + pattern + "2 2 1\n1 2", 1, "expected a banner"},
		{banner + "odd general", 1, "type of entry"},
		{banner + "real odd", 1, "symmetry"},
		{banner + "real symmetric\n1 2 0", 2, "cannot have"},
		{banner + "real general\n1 1 1\n1 1 x", 3, "not a number"},
		{pattern, 1, "before its line of sizes"},
		{pattern + "2 2", 2, "rows, columns and entries"},
		{pattern + "2 -2 0", 2, "not a size"},
		{pattern + "2 2 2\n1 2", 3, "after 1 of its 2"},
		{pattern + "2 2 1\n1 2\n2 1", 4, "more entries"},
		{pattern + "2 2 1\n0 1", 3, "from 1 to 2"},
		{pattern + "2 2 1\n1 2 3", 3, "calls for 2"},
	})
}
