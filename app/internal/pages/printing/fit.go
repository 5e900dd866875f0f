package printing

// scoreWidth is the room for a score beside its name, in characters.
const scoreWidth = 12

// layout is a number of columns and a size of type.
type layout struct{ columns, points int }

// layouts go from the easiest to read to the one that holds most.
var layouts = []layout{{1, 10}, {2, 9}, {2, 8}, {3, 7}, {3, 6}}

// fitOnePage picks the first layout in which paragraphs of those lengths fit under a table. It errs on
// the small side, since it cannot measure text. What fits none runs on to a second page.
func fitOnePage(lengths []int, tableRows int) layout {
	for _, l := range layouts {
		if l.holds(lengths, tableRows) {
			return l
		}
	}
	return layouts[len(layouts)-1]
}

func (l layout) holds(lengths []int, tableRows int) bool {
	const (
		width, height = 500, 530 // in points: what A4 and Letter both leave between the heading and the foot
		letterWidth   = 62       // in percent of the type's size
		lineHeight    = 160      // likewise
		tableFrame    = 2        // lines
	)
	perLine := width / l.columns * 100 / (l.points * letterWidth)
	lines := 0
	for _, length := range lengths {
		lines += (length + perLine - 1) / perLine
	}
	return (tableRows+tableFrame+lines/l.columns)*l.points*lineHeight/100 <= height
}
