// Package importing is the page that shows what a file would change, takes corrections, and then imports it.
package importing

import (
	"errors"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/previews"
	"gradebook/app/internal/remote"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

type importer struct {
	page.Account
	// into is the id of the course to add to, or "" for a new one.
	into     string
	fileName string
	file     []byte // nil until one is chosen

	choices    *choices
	reader     reader
	tables     previews.Tables
	committing bool
}

// Open returns the page, for the course that the address names or else a new one.
func Open(a page.Account) page.Page { return newImporter(a).view }

// Dropped goes to the page with a file that was dropped on another. It is
// for that page's course, if the account may change it.
func Dropped(a page.Account, e *ui.Event) page.Page {
	course, _, _ := a.Tab.Here.InCourse()
	if course == "" {
		course = a.Tab.Here.Param("course")
	}
	if course != "" && !a.Course(course).May(access.Teach) {
		course = ""
	}
	a.Tab.Navigate(address.Import(course))
	p := newImporter(a)
	p.take(e)
	return p.view
}

func newImporter(a page.Account) *importer {
	return &importer{Account: a, into: a.Tab.Here.Param("course"), reader: reader{Env: a.Env}}
}

func (p *importer) take(e *ui.Event) {
	p.fileName, p.file = e.Text, append([]byte{}, e.File...) // an empty file is not nil
	p.startOver("")
}

// startOver drops the choices, which speak of one sheet's columns and one course's students.
func (p *importer) startOver(sheet string) {
	p.choices, p.tables = newChoices(sheet), previews.Tables{}
	p.reader.forget()
}

// question is the path that asks for the preview of what is chosen now.
func (p *importer) question() string {
	path := "/import-preview"
	if p.into != "" {
		path = remote.CoursePath(p.into) + path
	}
	return address.With(path, "name", p.fileName, "choices", p.choices.encode())
}

// waiting reports whether the answer to the latest choices is still to come.
func (p *importer) waiting() bool { return p.reader.owes(p.question()) }

// ready reports whether the preview on the page is of what is chosen, and changes something.
func (p *importer) ready() bool {
	if p.committing || p.waiting() || p.reader.Err != nil || p.choices.err() != nil {
		return false
	}
	return p.reader.answer != nil && len(p.reader.answer.Ops) > 0
}

// commit saves the ops that came with the preview, as any edit is saved.
func (p *importer) commit() {
	if !p.ready() {
		return
	}
	const aFrame = 50 * time.Millisecond // to show progress before a large import takes the thread
	p.committing = true
	answer, form := p.reader.answer, p.Forms.OnPage
	label := say.Text("importing {{file}}", p.fileName)
	p.Tab.After(aFrame, func() {
		p.committing = false
		c := p.Course(answer.Course)
		if p.Notices.Report(c.Apply(label, answer.Ops...)) {
			p.Forms.Saved(form)
			if len(answer.Standards) > 0 {
				p.Tab.Navigate(c.At("standards-list"))
			} else {
				p.Tab.Navigate(c.At())
			}
			c.Did(summarise(answer).done(), nil)
		}
	})
}

func (p *importer) view() page.View {
	title := say.Text("Import")
	heading, content := title, dropZone()
	var another g.Node
	if p.file != nil {
		p.reader.ask(p.question(), p.file)
		heading = say.Text("Import {{file}}", p.fileName)
		another = fileButton("Choose another file", "button")
		content = g.Group{p.destination(), p.trouble(), p.preview(), p.footer()}
	}
	// What was typed can go back only into the preview of the same file.
	form := p.Forms.OnPage
	form.Title, form.Course = heading, p.into
	form.Match = ui.When(p.reader.answer != nil, "import:"+p.into+":"+p.fileName)
	return page.View{
		Title: title, Class: "page import",
		Content: g.Group{ui.AsForm, ui.On("file", p.take), ui.Heading(heading, another), content},
	}
}

func dropZone() g.Node {
	advice := say.Text("Your own sheet as CSV, Excel or .ods, a class list, a form's or a quiz's results, " +
		"or an export from Canvas, Moodle, Blackboard, Brightspace, Google Classroom, Gradescope, " +
		"PowerTeacher or OneRoster. Standards can be Canvas’s outcomes CSV or a CASE JSON package. " +
		"You will see what it would change before anything does.")
	return ui.Empty(say.Text("Drop a file here"), advice, fileButton("Choose a file", "button primary"))
}

func fileButton(label message.Key, class string) g.Node {
	return h.Label(h.Class(class), ui.Text(label), h.Input(h.Type("file"), h.Class("unseen")))
}

// destination has the fields that say which sheet goes into which course.
func (p *importer) destination() g.Node {
	answer := p.reader.answer
	if answer == nil {
		return ui.Row(p.courseChooser())
	}
	name := ui.TextField(say.Text("Course name"), &p.choices.CourseName, h.Placeholder(answer.CourseName))
	return ui.Row(p.courseChooser(), p.sheetChooser(), g.If(p.into == "" && answer.Fault == "", name))
}

func (p *importer) courseChooser() g.Node {
	courses := []ui.Choice{{Label: say.Text("A new course")}}
	for _, entry := range p.Session.Entries {
		if access.Listed(entry).May(access.Teach, access.AnyCourse) && !entry.Archived || entry.ID == p.into {
			courses = append(courses, ui.Choice{Value: entry.ID, Label: entry.Name})
		}
	}
	choose := func(id string) {
		p.into = id
		p.Tab.Window.SetAddress(address.Import(id), true)
		p.startOver(p.choices.Sheet)
	}
	label := say.Text("Import into")
	return ui.Field(label, ui.Chooser(p.into, courses, choose, h.Aria("label", label), ui.NotKept))
}

func (p *importer) sheetChooser() g.Node {
	answer := p.reader.answer
	if len(answer.Sheets) < 2 {
		return nil
	}
	var sheets []ui.Choice
	for _, name := range answer.Sheets {
		sheets = append(sheets, ui.Choice{Value: name, Label: name})
	}
	label := say.Text("Sheet")
	if answer.Format == "OneRoster" {
		label = say.Text("Class")
	}
	choose := func(sheet string) {
		afresh := p.choices.Afresh
		p.startOver(sheet)
		p.choices.Afresh = afresh
	}
	return ui.Field(label, ui.Chooser(answer.Sheet, sheets, choose, h.Aria("label", label), ui.NotKept))
}

// trouble says why the file could not be read, if so.
func (p *importer) trouble() g.Node {
	var text string
	var retry g.Node
	switch r := &p.reader; {
	case errors.Is(r.Err, remote.ErrOffline):
		text = say.Text("Importing needs a connection, because the server reads the file.")
		retry = ui.Action(say.Text("Try again"), r.askAgain)
	case r.Err != nil:
		text = say.Error(r.Err)
	case r.answer != nil && r.answer.Fault != "":
		text = say.Message(r.answer.SaidFault())
	}
	problem := h.P(h.Class("problem"), h.Role("alert"), g.Text(text))
	return h.Div(h.ID("import-trouble"), h.Class("row"), g.If(text != "", problem), retry)
}

func (p *importer) preview() g.Node {
	answer := p.reader.answer
	if answer == nil || answer.Fault != "" {
		return nil
	}
	course := &model.Book{}
	if p.into != "" {
		course = p.Course(p.into).Book
	}
	return cards{
		answer: answer, choices: p.choices, course: course, tables: p.tables, dialogs: p.Dialogs,
		outdated: p.reader.Err != nil || p.waiting(),
	}.draw()
}
