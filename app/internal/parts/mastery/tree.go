// Package mastery shows standards and a student's results on them, as teachers and families both see them.
package mastery

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// Node is a standard in its place among the others.
type Node struct {
	*model.Standard
	// Index is its place in the book's list, and in a MasteryResult's.
	Index, Depth int
	// Inside counts the standards beneath it, at any depth. They are the nodes that follow it.
	Inside int
}

// Tree lists standards in reading order: each comes just before those inside it.
func Tree(standards []model.Standard) []Node {
	children := map[string][]int{}
	for i := range standards {
		children[standards[i].Parent] = append(children[standards[i].Parent], i)
	}
	nodes := make([]Node, 0, len(standards))
	var add func(parent string, depth int)
	add = func(parent string, depth int) {
		for _, i := range children[parent] {
			at := len(nodes)
			nodes = append(nodes, Node{Standard: &standards[i], Index: i, Depth: depth})
			add(standards[i].ID, depth+1)
			nodes[at].Inside = len(nodes) - at - 1
		}
	}
	add("", 0)
	return nodes
}

// Keep narrows a tree to the wanted nodes, and those that they are inside.
func Keep(tree []Node, wanted func(Node) bool) (kept []Node) {
	depth := 0 // of the last one kept
	for _, node := range slices.Backward(tree) {
		if node.Depth < depth || wanted(node) {
			kept, depth = append(kept, node), node.Depth
		}
	}
	slices.Reverse(kept)
	return kept
}

// Title is a standard's code and name.
func (n Node) Title() string { return strings.TrimSpace(n.Code + " " + n.Name) }

// Short is its code, if it has one.
func (n Node) Short() string { return cmp.Or(n.Code, n.Name) }

// Matches reports whether every word searched for is in the standard's code or name.
func (n Node) Matches(search string) bool {
	return grid.Matches(model.Student{Name: n.Name, Number: n.Code}, search)
}

// Indented writes a standard's code and name, set in by its depth.
func Indented(depth int, code, name string, more ...g.Node) g.Node {
	const deepest = 6 // any more would leave a phone no room
	return h.Span(h.Class("standard"), ui.CSS("--depth:"+strconv.Itoa(min(depth, deepest))),
		g.If(code != "", ui.Bold(code+" ")), g.Text(name), g.Group(more))
}
