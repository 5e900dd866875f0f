package view

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/remote"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// history lists changes to a course, a student or one object. With no
// connection it lists those made on this device, which keeps them for a month.
type history struct {
	*course
	student, object string

	events  []sheet.Event
	next    string
	request request
	// loaded is the course's revision when the newest page was asked for.
	loaded int
	// paged is true once older pages have been added, which a reload would take away.
	paged bool
}

func (c *course) newHistory(student, object string) *history {
	return &history{course: c, student: student, object: object, loaded: -1}
}

func (c *course) historyPage() component {
	list := c.newHistory(c.here.Param("student"), "")
	return func() g.Node {
		student, _ := c.Student(list.student)
		return c.coursePage("History",
			heading(joined(" for ", "History", student.Name), g.If(list.student != "", ui.LinkTo(c.at("history"), "Whole course", h.Class("button"))),
				ui.LinkTo(c.at("trash"), "Trash", h.Class("button"))),
			list.list(func() {}))
	}
}

// load asks for the page before a place, or for the newest.
func (l *history) load(before string) {
	path := address.With(remote.CoursePath(l.ID)+"/history", "student", l.student, "object", l.object, "before", before)
	server, device := l.server(), l.session.replica
	var page protocol.History
	var local []persist.Batch
	l.request.busy, l.loaded, l.paged = true, l.Revision, before != ""
	l.background(func(ctx context.Context) error {
		_ = device.Sync(ctx) // so that the page has this device's latest; a failure is the next call's too
		err := server.Call(ctx, "GET", path, nil, &page)
		if err != nil && before == "" {
			local = device.Recent(ctx, l.ID)
		}
		return err
	}, func(err error) {
		if l.request = (request{err: err}); before == "" {
			l.events, l.next = sheet.LocalEvents(local, l.session.Login, l.student, l.object), ""
		}
		if err == nil {
			l.events, l.next = append(l.events, sheet.Events(page.Entries)...), page.Next
		}
	})
}

// list draws the changes; reverted is called after one has been taken back.
func (l *history) list(reverted func()) g.Node {
	if l.loaded != l.Revision && !l.request.busy && !l.paged {
		l.load("")
	}
	return h.Div(h.Class("history"),
		g.If(errors.Is(l.request.err, remote.ErrOffline), ui.Warning("You are offline, so this shows only recent changes made on this device.")),
		g.If(!errors.Is(l.request.err, remote.ErrOffline), ui.Problem(l.request.err)),
		g.If(len(l.events) == 0, ui.Hint(cmp.Or(when(l.request.busy, "Loading…"), "No changes yet."))),
		h.Ul(h.Class("list"), g.Map(l.events, func(event sheet.Event) g.Node {
			subject := l.subject(event.Kind, event.ID, cmp.Or(event.After, event.Before))
			return h.Li(h.Div(g.If(l.object == "", h.Strong(g.Text(subject+": "))), g.Text(l.changeWords(event)),
				h.Span(h.Class("hint"), g.Text(facts(l.nameOf(event.By), cmp.Or(when(event.At > 0, l.moment(event.At)), "on this device"))))),
				g.If(l.Revertible(event), ui.Action("Revert", func() {
					reverted()
					if before, isWork := event.Before.(*model.Assignment); isWork && event.After != nil && before.Points != event.After.(*model.Assignment).Points {
						l.assignmentDialog(event.ID, func(a *model.Assignment) { a.Points = before.Points }) // which asks about the scores
						return
					}
					l.report(l.did("Reverted the change to "+subject+".", l.Revert("reverting the change to "+subject, event)))
				}, ui.Quiet)))
		})),
		g.If(l.next != "" && !l.request.busy, ui.Action("Show older changes", func() { l.load(l.next) })))
}

// subject names an object of the course. If it is not there now, object may still know its name.
func (c *course) subject(kind *persist.Kind, id string, object any) string {
	var name string
	switch kind {
	case ledger.CourseKind:
		return "Course settings"
	case ledger.ErasureKind:
		return "A student"
	case ledger.ScoreKind:
		assignment, student, _ := strings.Cut(id, ":")
		return c.Describe(model.Cell{Assignment: assignment, Student: student})
	case ledger.MemberKind:
		name = c.Member(id).Name
	case ledger.CategoryKind:
		name = c.Category(id).Name
	case ledger.PeriodKind:
		name = c.Period(id).Name
	case ledger.StudentKind:
		student, _ := c.Student(id)
		name = student.Name
	case ledger.AssignmentKind:
		assignment, _ := c.Assignment(id)
		name = assignment.Name
	}
	return cmp.Or(name, ledger.NameOf(kind, object), "A deleted "+kind.Name)
}

func (c *course) changeWords(event sheet.Event) string {
	switch {
	case event.Kind == ledger.ErasureKind:
		return "erased permanently"
	case event.After == nil:
		return "deleted"
	case event.Before == nil:
		return "added"
	}
	var changes []string
	for _, field := range event.Kind.Fields {
		if field.Name == "position" && !field.Equal(event.Before, event.After) {
			changes = append(changes, "moved")
		} else if !field.Equal(event.Before, event.After) {
			changes = append(changes, joined(" ", fieldLabel(field), c.fieldWords(field, event.Before), "→", c.fieldWords(field, event.After)))
		}
	}
	return strings.Join(changes, "; ")
}

// fieldLabel names a field as a teacher would. A score's value needs no name.
func fieldLabel(field *persist.Field) string {
	switch field.Name {
	case "value":
		return ""
	case "points":
		return "out of"
	case "position":
		return "place in the list"
	case "omit":
		return "not counted"
	case "late":
		return "late penalty"
	case "external":
		return "imported ids"
	}
	return strings.ReplaceAll(field.Name, "_", " ")
}

// fieldWords writes the value that an object has in a field.
func (c *course) fieldWords(field *persist.Field, object any) string {
	if score, isScore := object.(*model.Score); isScore && field.Name == "value" {
		return valueWords(score.Value)
	}
	encoded := string(field.Encode(object))
	var text string
	switch {
	case encoded == "true" || encoded == "false":
		return cmp.Or(when(encoded == "true", "yes"), "no")
	case field.IsZero(object) && encoded != "0":
		return "none"
	case field.Refers != "":
		return c.subject(ledger.Dictionary.Kind(field.Refers), field.Target(object), nil)
	case json.Unmarshal([]byte(encoded), &text) == nil:
		return "“" + text + "”"
	}
	return strings.NewReplacer(`"letter":`, "", `"min":`, "from ", `"kind":`, "", `"per_day":true`, "each day", `{`, "", `}`, "", `[`, "", `]`, "",
		`"`, "", `:`, " ", `,`, ", ", `_`, " ").Replace(encoded)
}

func (c *course) trashPage() component {
	return func() g.Node {
		trash := c.Trash()
		content := ui.Empty("The trash is empty", "Deleted students, assignments, categories and periods wait here with their scores.")
		if len(trash) > 0 {
			content = h.Ul(h.Class("list"), g.Map(trash, func(t ledger.Trash) g.Node {
				kind, id := t.Target()
				return h.Li(h.Div(h.Strong(g.Text(t.Name)), ui.Tag(kind), h.Span(h.Class("hint"),
					g.Text(facts(when(len(t.Objects) > 1, ui.Count(len(t.Objects)-1, "score")), c.nameOf(t.By), when(t.At > 0, c.moment(t.At)))))),
					g.If(kind == ledger.StudentKind.Name, c.studentDataItem(id, t.Name, ui.Quiet)),
					g.If(c.Teaches(), ui.Action("Restore", func() { c.report(c.did("Restored "+t.Name+".", c.Restore(t))) })))
			}))
		}
		return c.inCourse("History", "Trash", c.body("page", heading("Trash"), content))
	}
}
