package main

// This file draws the chart that leads docs/benchmarks.md.

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/eco/eco/internal/peers/compare"
)

// A headline is a bar of the chart. It spans all rows whose workload matches and whose other side starts so.
type headline struct{ label, workload, against string }

var headlines = []headline{
	{"May I add this edge? (libplanarity, anew)", `^every pair`, "libplanarity"},
	{"Arcs that refuse cycles (dominikbraun/graph)", `refusing cycles`, "dominikbraun"},
	{"Arcs that refuse cycles (absl GraphCycles)", ``, "absl"},
	{"Strong components, fresh (LEMON)", `^Track`, "LEMON's static"},
	{"Shortest paths, fresh (LEMON)", `^a fresh Tree`, "LEMON"},
	{"Spanning forest, fresh (LEMON)", `^a fresh Forest`, "LEMON"},
	{"Minimum-cost flow (LEMON)", `^minimum-cost flow|^40,000`, "LEMON"},
	{"Maximum flow (LEMON)", `^maximum flow`, "LEMON"},
	{"Planar embedding (libplanarity)", `^Embed|allocating its workspace`, "libplanarity"},
	{"Layered drawing (Graphviz dot)", ``, "dot"},
	{"Add, scan, remove edges (gonum)", `random edges|^scan|^remove the edges`, "gonum"},
	{"Add, scan, remove edges (LEMON)", `random edges|^scan|^remove the edges`, "LEMON ListGraph"},
}

// speeds returns the ratios of the rows that h stands for.
func (h headline) speeds(ratios []compare.Ratio) (speeds []float64) {
	workload := regexp.MustCompile(h.workload)
	for _, r := range ratios {
		if workload.MatchString(r.Workload) && strings.HasPrefix(r.Against, h.against) {
			speeds = append(speeds, r.Speed)
		}
	}
	return speeds
}

// chart draws a dot for each workload on a logarithmic axis, and leaves out headlines that did not run.
func chart(ratios []compare.Ratio) []byte {
	const width, left, decade, top, rowHeight = 860, 340, 92, 50, 24
	x := func(speed float64) float64 { return left + decade*(math.Log10(speed)+0.5) }
	var rows bytes.Buffer
	y := top
	for _, h := range headlines {
		speeds := h.speeds(ratios)
		if len(speeds) == 0 {
			continue
		}
		y += rowHeight
		least, most := slices.Min(speeds), slices.Max(speeds)
		fmt.Fprintf(&rows, `<text x="12" y="%d">%s</text>`+"\n", y+4, html.EscapeString(h.label))
		fmt.Fprintf(&rows, `<path d="M%.1f %dH%.1f" stroke="#bbb" stroke-width="2"/>`+"\n", x(least), y, x(most))
		for _, speed := range speeds {
			colour := "#1565c0"
			if speed < 1 {
				colour = "#e65100"
			}
			fmt.Fprintf(&rows, `<circle cx="%.1f" cy="%d" r="4" fill="%s"/>`+"\n", x(speed), y, colour)
		}
		span := times(least)
		if times(most) != span {
			span += " to " + times(most)
		}
		fmt.Fprintf(&rows, `<text x="%.1f" y="%d">%s</text>`+"\n", x(most)+10, y+4, span)
	}

	var svg bytes.Buffer
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13">`+"\n", width, y+rowHeight)
	svg.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	svg.WriteString(`<text x="12" y="22" font-weight="bold">eco's speed, as a multiple of the other library's. A dot is a workload; left of 1× eco is slower.</text>` + "\n")
	for speed, stroke := 1.0, "#333"; speed <= 1e4; speed, stroke = 10*speed, "#e4e4e4" {
		fmt.Fprintf(&svg, `<path d="M%.1f %dV%d" stroke="%s"/>`, x(speed), top+8, y+rowHeight/2, stroke)
		fmt.Fprintf(&svg, `<text x="%.1f" y="%d" text-anchor="middle">%.0f×</text>`+"\n", x(speed), top, speed)
	}
	svg.Write(rows.Bytes())
	svg.WriteString("</svg>\n")
	return svg.Bytes()
}

// times keeps two significant digits.
func times(speed float64) string {
	unit := math.Pow(10, math.Floor(math.Log10(speed))-1)
	return fmt.Sprintf("%.*f×", max(0, -int(math.Round(math.Log10(unit)))), math.Round(speed/unit)*unit)
}
