package graph

import "strconv"

// FullRings describes the order of all darts at each vertex, those of absent edges too.
func (m *Embedding) FullRings() string {
	var text []byte
	order := m.order()
	for _, first := range order.first {
		for d := range order.from(first) {
			text = append(strconv.AppendInt(text, int64(d), 10), ' ')
		}
		if first != none {
			text = append(text, ';')
		}
	}
	return string(text)
}
