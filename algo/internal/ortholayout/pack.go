package ortholayout

import (
	"cmp"
	"image"
	"slices"
)

// pageWidth returns the width of the smallest page, half as wide again as high, that holds size.
func pageWidth(size image.Point) int64 { return max(int64(size.X), int64(size.Y)*3/2) }

const componentGap = 3

// pack arranges rectangles to fit a small page. It returns their upper left corners and the whole size.
func pack(sizes []image.Point) (corners []image.Point, whole image.Point) {
	order := make([]int, len(sizes))
	widest, row := 0, 0
	for i, size := range sizes {
		order[i] = i
		widest, row = max(widest, size.X), row+size.X+componentGap
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(sizes[j].Y, sizes[i].Y) })
	for width := widest; ; width += width/8 + 1 {
		c, size := shelve(sizes, order, width)
		if corners == nil || pageWidth(size) < pageWidth(whole) {
			corners, whole = c, size
		}
		if width >= row || int64(width) >= pageWidth(whole) {
			return corners, whole
		}
	}
}

// shelve puts the rectangles, tallest first, on shelves of the given width. Lower ones are stacked
// where a shelf has the room, and fill it row by row.
func shelve(sizes []image.Point, order []int, width int) (corners []image.Point, whole image.Point) {
	corners = make([]image.Point, len(sizes))
	// The free spaces nest: the page below all shelves, the rest of the last shelf, and so on.
	const endless = 1 << 30
	free := []image.Rectangle{image.Rect(0, 0, width, endless)}
	for _, i := range order {
		size := sizes[i]
		space := free[len(free)-1]
		for ; size.X > space.Dx() || size.Y > space.Dy(); space = free[len(free)-1] {
			free = free[:len(free)-1]
		}
		corners[i] = space.Min
		end := space.Min.Add(size)
		whole = image.Pt(max(whole.X, end.X), max(whole.Y, end.Y))
		free[len(free)-1].Min.Y = end.Y + componentGap
		space.Min.X, space.Max.Y = end.X+componentGap, end.Y
		free = append(free, space)
	}
	return corners, whole
}
