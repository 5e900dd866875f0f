package plan

import (
	"slices"

	"gradebook/internal/matching"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/internal/words"
)

// choose applies a person's choice of partner: an id among the course's, or a word for none.
// The label names the row or column that the choice is for.
func choose(p *matching.Pairing, file int, label message.Message, choice string, ids []string) error {
	if choice == preview.AddNew || choice == preview.LeaveOut {
		p.Partner[file] = matching.Apart
		return nil
	}
	at := slices.Index(ids, choice)
	if at < 0 {
		return message.Error("{{place}}: it is matched with {{id}}, which is not in the course",
			label, words.Quote(choice))
	}
	if p.Taken[at] {
		return message.Error("{{place}}: it is matched with {{id}}, which is already chosen for another",
			label, words.Quote(choice))
	}
	p.Join(file, at)
	return nil
}
