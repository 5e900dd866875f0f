package preview

// Standard says what an import would do with one of a file's standards.
type Standard struct {
	Code string `json:"code,omitzero"`
	Name string `json:"name"`
	// Depth counts the standards that it is inside.
	Depth  int            `json:"depth,omitzero"`
	Change StandardChange `json:"change"`
}

// StandardChange compares a file's standard with the course's.
type StandardChange string

// The changes. A ChangedStandard gets the file's words, or its place inside another.
const (
	NewStandard     StandardChange = "new"
	ChangedStandard StandardChange = "changed"
	SameStandard    StandardChange = "same"
)

// CountStandards counts those of the file's standards that have the change.
func (p *Preview) CountStandards(change StandardChange) (count int) {
	for _, standard := range p.Standards {
		if standard.Change == change {
			count++
		}
	}
	return count
}
