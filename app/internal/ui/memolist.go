package ui

import (
	"strconv"

	g "maragu.dev/gomponents"
)

const runLength = 20

// Kept is one div of a MemoList.
type Kept[State comparable] struct {
	ID    string
	State State
}

// MemoList is Memo for each div of a long list. They go in runs, which take no part in the layout,
// so that a run in which nothing has changed costs the page one stub and not twenty.
func MemoList[State comparable](id string, items []Kept[State], build func(index int) g.Node) (runs g.Group) {
	for start := 0; start < len(items); start += runLength {
		var run [runLength]Kept[State]
		count, runID := copy(run[:], items[start:]), id+":"+strconv.Itoa(start)
		runs = append(runs, Revise("div", runID, run, func(earlier [runLength]Kept[State]) g.Node {
			children := g.Group{g.Attr("id", runID), g.Attr("class", "run")}
			for i := range count {
				if run[i] == earlier[i] {
					children = append(children, Same("div", run[i].ID))
				} else {
					children = append(children, build(start+i))
				}
			}
			return g.El("div", children...)
		}))
	}
	return runs
}
