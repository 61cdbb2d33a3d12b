package corpus

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
)

// Table reads those lines of a public network that start with so many numbers.
func Table(name string, columns int) ([][3]int32, error) {
	dir := os.Getenv("ECO_DATA")
	if dir == "" {
		return nil, ErrNoData
	}
	f, err := os.Open(filepath.Join(dir, "networks", name))
	if err != nil {
		return nil, err
	}
	defer f.Close()
	z, err := gzip.NewReader(f)
	if err != nil {
		return nil, fmt.Errorf("corpus: %s: %w", name, err)
	}
	var rows [][3]int32
	lines := bufio.NewScanner(z)
	for lines.Scan() {
		var r [3]int32
		if n, _ := fmt.Sscan(lines.Text(), &r[0], &r[1], &r[2]); n >= columns {
			rows = append(rows, r)
		}
	}
	if err := lines.Err(); err != nil {
		return nil, fmt.Errorf("corpus: %s: %w", name, err)
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("corpus: %s holds no edges", name)
	}
	return rows, nil
}
