package exporter

import (
	"gradebook/internal/message"
	"gradebook/server/internal/adjusted"
)

// noteUnadjusted warns if any score counts for something other than what is written.
func (w *writer) noteUnadjusted() {
	if _, differ := adjusted.Book(w.book); differ > 0 {
		w.AddNote(message.Plural(differ,
			"Scores are written as entered. "+
				"Curves, late penalties or the minimum score change what {{count}} score counts for.",
			"Scores are written as entered. "+
				"Curves, late penalties or the minimum score change what {{count}} scores count for."))
	}
}
