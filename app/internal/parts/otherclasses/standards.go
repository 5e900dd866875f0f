package otherclasses

import (
	"slices"

	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/say"
)

// standards are those of the other class that have the same codes or, without codes, the same names.
func (f *fitting) standards() (ids []string) {
	var lacking []string
	theirs := mastery.Tree(f.to.Standards)
	for _, own := range mastery.Tree(f.from.Standards) {
		if !slices.Contains(f.work.Standards, own.ID) {
			continue
		}
		at := slices.IndexFunc(theirs, func(n mastery.Node) bool {
			return n.Inside == 0 && sameName(n.Short(), own.Short()) && !slices.Contains(ids, n.ID)
		})
		if at < 0 {
			lacking = append(lacking, own.Short())
		} else {
			ids = append(ids, theirs[at].ID)
		}
	}
	if len(lacking) > 0 {
		f.note(say.Text("It lacks these standards: {{standards}}.", lacking))
	}
	return ids
}
