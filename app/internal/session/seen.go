package session

import "strings"

// seenKey holds a stamp from package news for all that a family had been shown when this device last looked.
const seenKey = "gradebook:seen"

// Seen returns the stamps that are not new. They are read once, so what is new stays so until the app is opened again.
func (s *Session) Seen() map[string]bool {
	if s.seen == nil {
		s.seen = map[string]bool{}
		for _, stamp := range strings.Fields(s.tab.Window.Recall(seenKey)) {
			s.seen[stamp] = true
		}
	}
	return s.seen
}

// NoteShown keeps all that the family is being shown, as what will not be new next time.
func (s *Session) NoteShown(stamps []string) {
	if text := strings.Join(stamps, " "); text != s.shown && !s.Shared && !s.left {
		s.shown = text
		s.tab.Window.Remember(seenKey, text)
	}
}
