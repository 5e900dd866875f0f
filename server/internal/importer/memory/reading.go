package memory

import (
	"errors"
	"maps"
	"slices"
	"strconv"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/detect"
	"gradebook/shared/model"
)

// Reader understands one file, with the choices that it is given.
type Reader func(preview.Choices) (*detect.Source, error)

// Reading is a file as it is understood with a person's choices and, where they make none, their earlier ones.
type Reading struct {
	Source  *detect.Source
	Choices preview.Choices

	read Reader
	// given are the choices that the person makes now.
	given preview.Choices
	// headers holds a digest for each column, by its index, as the file is read without corrections.
	headers map[int]string
	// key is "" if the file cannot be read without corrections, and so has no layout.
	key    string
	layout layout
}

// Read understands a file for a course, which is nil if it is to be made.
func Read(read Reader, book *model.Book, choices preview.Choices) (*Reading, error) {
	if book == nil {
		book = &model.Book{}
	}
	source, err := read(choices)
	r := &Reading{Source: source, Choices: choices, read: read, given: choices}
	if fault, inOneSheet := errors.AsType[*detect.SheetError](err); inOneSheet {
		r.recallSheet(book.Course.External, fault.Sheets)
	} else if err == nil {
		r.recallSheet(book.Course.External, source.Report.Sheets)
	}
	if r.Source == nil {
		return nil, err
	}
	r.findLayout(book.Course.External)
	r.recallColumns()
	r.recallAnswers()
	r.recallWork(book)
	r.report()
	return r, nil
}

// try reads the file again with remembered choices. Any that do not suit this file are passed over.
func (r *Reading) try(choices preview.Choices) bool {
	source, err := r.read(choices)
	if err != nil {
		return false
	}
	r.Source, r.Choices = source, choices
	return true
}

// sheetLayout goes by the names of the sheets, since the headers depend on which is chosen.
func sheetLayout(kept model.External, names []string) (key string, found layout) {
	var digests []string
	for _, name := range names {
		digests = append(digests, digest(name))
	}
	return find(kept, ofSheets, digests)
}

func (r *Reading) recallSheet(kept model.External, names []string) {
	if r.given.Sheet != "" || r.given.Afresh {
		return
	}
	_, sheets := sheetLayout(kept, names)
	for _, name := range names {
		if digest(name) == sheets.Sheet {
			choices := r.Choices
			choices.Sheet = name
			r.try(choices)
		}
	}
}

func (r *Reading) findLayout(kept model.External) {
	plain := r.Source
	if len(r.given.Roles)+len(r.given.Answers) > 0 {
		var err error
		if plain, err = r.read(preview.Choices{Sheet: r.Choices.Sheet}); err != nil {
			return
		}
	}
	r.headers = map[int]string{}
	var headers []string
	seen := map[string]int{}
	for _, column := range plain.Report.Columns {
		seen[column.Header]++
		r.headers[column.Index] = digest(column.Header, strconv.Itoa(seen[column.Header]))
		headers = append(headers, r.headers[column.Index])
	}
	r.key, r.layout = find(kept, ofColumns, headers)
	if r.given.Afresh {
		r.layout.Roles, r.layout.Work, r.layout.Answers = nil, nil, nil
	}
}

func (r *Reading) recallColumns() {
	choices := r.Choices
	choices.Roles = copyOf(choices.Roles)
	for index, header := range r.headers {
		if role := r.layout.Roles[header]; role != "" && choices.Roles[index] == "" {
			choices.Roles[index] = role
		}
	}
	if len(choices.Roles) > len(r.Choices.Roles) {
		r.try(choices)
	}
}

// recallAnswers goes on while answers raise further questions that have been answered before.
func (r *Reading) recallAnswers() {
	for {
		choices := r.Choices
		choices.Answers = copyOf(choices.Answers)
		for _, q := range r.Source.Report.Questions {
			if answer := r.layout.Answers[r.questionKey(q)]; answer != "" && choices.Answers[q.ID] == "" {
				choices.Answers[q.ID] = answer
			}
		}
		if len(choices.Answers) == len(r.Choices.Answers) || !r.try(choices) {
			return
		}
	}
}

func (r *Reading) recallWork(book *model.Book) {
	chosen := copyOf(r.Choices.Assignments)
	for _, w := range r.Source.Work {
		id := r.layout.Work[r.workKey(w)]
		exists := slices.ContainsFunc(book.Assignments, func(a model.Assignment) bool { return a.ID == id })
		isFree := chosen[w.Column] == "" && !slices.Contains(slices.Collect(maps.Values(chosen)), id)
		// A column that bears the assignment's own name has the better claim.
		if exists && isFree && !r.hasColumnFor(book, id, w) {
			chosen[w.Column] = id
		}
	}
	r.Choices.Assignments = chosen
}

// report marks what rests on an earlier choice.
func (r *Reading) report() {
	p := &r.Source.Report
	if p.Remembered = r.Choices.Sheet != r.given.Sheet; p.Remembered {
		p.AddNotice(message.New("Only {{sheet}} is read, as last time.", message.Quoted(p.Sheet)))
	}
	for i := range p.Columns {
		column := &p.Columns[i]
		column.Remembered = r.Choices.Roles[column.Index] != r.given.Roles[column.Index] ||
			r.Choices.Assignments[column.Index] != r.given.Assignments[column.Index]
		p.Remembered = p.Remembered || column.Remembered
	}
	for i := range p.Questions {
		q := &p.Questions[i]
		q.Remembered = q.Answered && r.given.Answers[q.ID] == ""
		p.Remembered = p.Remembered || q.Remembered
	}
}

// hasColumnFor reports whether other work in the file has the name of the course's assignment.
func (r *Reading) hasColumnFor(book *model.Book, id string, besides detect.Work) bool {
	at := slices.IndexFunc(book.Assignments, func(a model.Assignment) bool { return a.ID == id })
	name := book.Assignments[at].Name
	return besides.Name != name &&
		slices.ContainsFunc(r.Source.Work, func(w detect.Work) bool { return w.Name == name })
}

func (r *Reading) questionKey(q preview.Question) string { return digest(q.ID, r.headers[q.Column]) }

// workKey includes the title, which for a form's one column of scores is its file's.
// Otherwise each quiz would overwrite the last.
func (r *Reading) workKey(w detect.Work) string { return digest(r.headers[w.Column], w.Name) }

// Keep adds the choices that the person has made to what the course remembers.
func (r *Reading) Keep(course *model.Course) {
	if len(r.Source.Report.Sheets) > 1 && (r.given.Sheet != "" || r.given.Afresh) {
		key, sheets := sheetLayout(course.External, r.Source.Report.Sheets)
		if sheets.Sheet = ""; r.given.Sheet != "" {
			sheets.Sheet = digest(r.Source.Report.Sheet)
		}
		keep(course, key, sheets)
	}
	if r.key != "" {
		keep(course, r.key, r.corrected())
	}
}

// corrected returns the layout with the person's choices. Those of the plan, such
// as to rescale or to add a deleted student, are for one import and are not in it.
func (r *Reading) corrected() layout {
	l := r.layout
	l.Roles, l.Work, l.Answers = copyOf(l.Roles), copyOf(l.Work), copyOf(l.Answers)
	for index, role := range r.given.Roles {
		if header := r.headers[index]; header != "" {
			l.Roles[header] = role
		}
	}
	for _, w := range r.Source.Work {
		if id := r.given.Assignments[w.Column]; id == preview.AddNew {
			delete(l.Work, r.workKey(w))
		} else if id != "" {
			l.Work[r.workKey(w)] = id
		}
	}
	for _, q := range r.Source.Report.Questions {
		if q.Answered && r.given.Answers[q.ID] != "" {
			l.Answers[r.questionKey(q)] = q.Assumed
		}
	}
	return l
}

// copyOf returns a map that can be added to, even if the original is nil.
func copyOf[K comparable, V any](m map[K]V) map[K]V {
	copied := make(map[K]V, len(m))
	maps.Copy(copied, m)
	return copied
}
