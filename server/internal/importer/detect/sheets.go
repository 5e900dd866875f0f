package detect

import (
	"slices"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/internal/words"
)

// SheetError is a fault in one sheet of several; another may be readable.
type SheetError struct {
	Sheets []string
	Sheet  string
	err    error
}

func (e *SheetError) Error() string { return e.err.Error() }
func (e *SheetError) Unwrap() error { return e.err }

// Said makes a SheetError a message.Speaker.
func (e *SheetError) Said() message.Message { return message.Of(e.err) }

// sheetReader reads one of a workbook's sheets, or one of a OneRoster package's classes.
type sheetReader func(at int, choices preview.Choices) (*Source, error)

// choiceWording is what is said about a choice among sheets, or among classes.
type choiceWording struct{ noSuch, fault, onlyOne message.Key }

// promise is how much a sheet has to import.
type promise int

const (
	unreadable promise = iota
	hasNothing
	hasStudents
	hasWork
	hasScores
)

func (p promise) whyTaken() message.Key {
	switch p {
	case hasScores:
		return "{{name}} was taken because it is the first with students' scores."
	case hasWork:
		return "{{name}} was taken because it is the first with students and assignments."
	case hasStudents:
		return "{{name}} was taken because it is the first with anything to import."
	default:
		return "{{name}} was taken because it is the first that can be read."
	}
}

var (
	sheetWording = choiceWording{
		noSuch:  "there is no sheet {{name}}; the file has {{names}}",
		fault:   "sheet {{name}}: {{cause}}",
		onlyOne: "Only the sheet {{name}} is read. The file has {{names}}.",
	}
	classWording = choiceWording{
		noSuch:  "there is no class {{name}}; the file has {{names}}",
		fault:   "class {{name}}: {{cause}}",
		onlyOne: "Only the class {{name}} is read. The file has {{names}}.",
	}
)

// readBest reads the chosen one of a file's sheets or classes, or else the
// first that has the most to import.
func readBest(wording choiceWording, names []string, choices preview.Choices, readOne sheetReader) (*Source, error) {
	at, holds := 0, unreadable
	switch {
	case choices.Sheet != "" && (len(names) > 1 || names[0] != ""):
		at = slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, choices.Sheet) })
		if at < 0 {
			return nil, message.Error(wording.noSuch, words.Quote(choices.Sheet), quoteAll(names))
		}
	case len(names) > 1:
		at, holds = mostPromising(len(names), readOne)
	}
	s, err := readOne(at, choices)
	if len(names) == 1 {
		return s, err
	}
	if err != nil {
		return nil, &SheetError{names, names[at], message.Error(wording.fault, words.Quote(names[at]), err)}
	}
	s.Report.Sheets, s.Report.Sheet = names, names[at]
	if choices.Sheet == "" {
		s.notice(wording.onlyOne, words.Quote(names[at]), quoteAll(names))
		s.notice(holds.whyTaken(), words.Quote(names[at]))
	}
	return s, nil
}

// mostPromising prefers scores to assignments without any, and those to a bare roster.
func mostPromising(count int, readOne sheetReader) (best int, holds promise) {
	for i := 0; i < count && holds < hasScores; i++ {
		if s, err := readOne(i, preview.Choices{}); err == nil && s.promise() > holds {
			best, holds = i, s.promise()
		}
	}
	return best, holds
}

func (s *Source) promise() promise {
	switch {
	case s.labelled && slices.ContainsFunc(s.People, Person.hasScore):
		return hasScores
	case len(s.People) > 0 && len(s.Work) > 0:
		return hasWork
	case len(s.People) > 0 || len(s.Work) > 0:
		return hasStudents
	}
	return hasNothing
}

func (p Person) hasScore() bool {
	return slices.ContainsFunc(p.Entries, func(e Entry) bool { return e.text != "" })
}

func quoteAll(names []string) message.Arg {
	var quoted []string
	for _, name := range names {
		quoted = append(quoted, words.Quote(name))
	}
	return listFirst(quoted)
}

// listFirst lists the first names, and counts the rest.
func listFirst(names []string) message.Arg {
	const listed = 12
	if len(names) <= listed {
		return message.ArgOf(names)
	}
	first, rest := names[:listed], len(names)-listed
	return message.ArgOf(message.Plural(rest, "{{names}}, and {{count}} more", "{{names}}, and {{count}} more", first))
}
