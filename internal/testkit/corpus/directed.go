package corpus

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/eco/eco/internal/testkit/gen"
)

// The public directed networks.
const (
	Debian       = "debian-depends.tsv.gz" // from a package to what it needs
	MathOverflow = "sx-mathoverflow.txt.gz"
)

// Network reads a public directed network: its arcs in the file's order, with loops and
// repeats, and the names of its vertices in the order of their first mention.
func Network(file string) (l gen.List, names []string, err error) {
	dir := os.Getenv("ECO_DATA")
	if dir == "" {
		return l, nil, ErrNoData
	}
	f, err := os.Open(filepath.Join(dir, "networks", file))
	if err != nil {
		return l, nil, err
	}
	defer f.Close()
	z, err := gzip.NewReader(f)
	if err != nil {
		return l, nil, fmt.Errorf("corpus: %s: %w", file, err)
	}
	numbers := map[string]int32{}
	number := func(name string) int32 {
		v, ok := numbers[name]
		if !ok {
			v = int32(len(names))
			numbers[name], names = v, append(names, name)
		}
		return v
	}
	lines := bufio.NewScanner(z)
	for lines.Scan() {
		line := lines.Text()
		if words := strings.Fields(line); len(words) >= 2 && line[0] != '#' && line != "source\ttarget" {
			l.Edges = append(l.Edges, [2]int32{number(words[0]), number(words[1])})
		}
	}
	l.N = len(names)
	return l, names, lines.Err()
}
