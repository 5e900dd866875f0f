package grid

// Sizes in pixels. The page hands them to the style sheet.
const (
	RowHeight    = 32
	HeaderHeight = 64
	ColumnWidth  = 92
	NameWidth    = 200
	TotalWidth   = 124

	narrowNameWidth = 114
	headingLine     = 13
	// Rows and columns are drawn in blocks, one beyond what shows on each side, so that a scroll finds them ready.
	rowBlock    = 6
	columnBlock = 3
)

// Viewport is the part of the grid that the window shows.
type Viewport struct {
	Left, Top, Width, Height int
	// Bare leaves out what is drawn ahead of a scroll, so that a page's first frame comes sooner.
	Bare bool
	// Narrow is for a phone: it has less room for the name, and none for the total.
	Narrow bool
	// Scroll is where the grid last asked to be scrolled; its Stamp grows with each asking.
	Scroll struct{ Left, Top, Stamp int }
}

// FixedWidths are those of the columns that stay in sight.
func (v Viewport) FixedWidths() (name, total int) {
	if v.Narrow {
		return narrowNameWidth, 0
	}
	return NameWidth, TotalWidth
}

func (v Viewport) fixedWidth() int {
	name, total := v.FixedWidths()
	return name + total
}

// Header is the height of the headings. It has another line if they give both due dates and categories.
func (g *Grid) Header() int {
	if g.tallHeader {
		return HeaderHeight + headingLine
	}
	return HeaderHeight
}

// Window returns the rows, and the columns other than the fixed ones, to draw.
func (g *Grid) Window() (rows, columns Span) {
	rows = g.blocks(g.Top, g.Height, RowHeight, rowBlock, len(g.Rows))
	columns = g.blocks(g.Left, g.Width-g.fixedWidth(), ColumnWidth, columnBlock, len(g.Columns)-Fixed)
	return rows, Span{columns.First + Fixed, columns.Last + Fixed}
}

func (v Viewport) blocks(offset, extent, size, block, count int) Span {
	shown := max(extent, 0)/size + 1
	if v.Bare {
		first := max(0, min(offset/size, count-shown))
		return Span{first, min(first+shown, count-1)}
	}
	first := max(0, min(offset/size, count-shown)/block-1) * block
	return Span{first, min(first+shown+3*block, count) - 1}
}

// Corner is where a cell's top left corner is in the whole grid.
func (g *Grid) Corner(row, column int) (x, y int) {
	y = g.Header() + row*RowHeight
	if column < Fixed {
		return g.Left + column*NameWidth, y
	}
	return g.fixedWidth() + (column-Fixed)*ColumnWidth, y
}

// pageRows is how many whole rows show between the header and the averages.
func (g *Grid) pageRows() int { return max(1, (g.Height-g.Header())/RowHeight-1) }

// Reveal scrolls a place into sight.
func (g *Grid) Reveal(p Place) {
	row, column := g.Position(p)
	left, top := g.Left, nearest(g.Top, row*RowHeight, RowHeight, g.Height-g.Header()-RowHeight)
	if column >= Fixed {
		left = nearest(g.Left, (column-Fixed)*ColumnWidth, ColumnWidth, g.Width-g.fixedWidth())
	}
	if left != g.Left || top != g.Top {
		g.Left, g.Top = left, top
		g.Resume()
	}
}

// Resume asks for the grid to be scrolled to where it was, as when its page is opened again.
func (g *Grid) Resume() {
	g.Scroll.Left, g.Scroll.Top = g.Left, g.Top
	g.Scroll.Stamp++
}

// nearest is the least change to a scroll offset that shows a stretch.
func nearest(offset, start, size, extent int) int {
	return max(0, min(max(offset, start+size-extent), start))
}
