// Package family is what a student or guardian sees: how each child is getting on, and a report for each class.
package family

import (
	"slices"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/report"
	"gradebook/app/internal/say"
	"gradebook/app/internal/session"
	"gradebook/app/internal/ui"
	"gradebook/internal/news"
	"gradebook/shared/model"
)

type family struct {
	page.Account
	reports map[string]*report.Report // by address
}

// enrolment is one child in one course.
type enrolment struct {
	course  *session.OpenCourse
	student model.Student
	grade   model.Result
	work    []report.Line
}

func (e enrolment) address() string { return e.course.At("students", e.student.ID) }

// Open shows the report that the address names, or the one report of a course's code, or else every child.
func Open(a page.Account) page.Page {
	f := family{Account: a, reports: map[string]*report.Report{}}
	return f.view
}

func (f family) view() page.View {
	all, stamps := f.enrolments()
	course, section, student := f.Tab.Here.InCourse()
	if at := slices.IndexFunc(all, func(e enrolment) bool {
		return e.course.ID == course && section == "students" && e.student.ID == student
	}); at >= 0 {
		return f.report(all[at], true)
	}
	if len(all) > 0 {
		f.Session.NoteShown(stamps)
	}
	title, children := say.Text("Your grades"), f.Session.Replica.Listing().Children
	switch {
	case len(all) == 0 && (len(f.Session.Entries) > 0 || !f.Session.Replica.Status().Contacted):
		return page.Headed(title, ui.Hint(say.Text("Your grades will appear as soon as they reach this device.")))
	case len(all) > 1 || len(children) > 0:
		return page.Show(title, f.overview(title, group(children, all), stamps))
	case len(all) == 1:
		return f.report(all[0], false)
	}
	return page.Headed(title, ui.Empty(say.Text("No course to show"),
		say.Text("Your code is for a course that you are no longer in. Ask your teacher, or add another code."),
		addCode()))
}

// enrolments returns every class of every child, and the stamps of all that they hold.
func (f family) enrolments() (all []enrolment, stamps []string) {
	seen := f.Session.Seen()
	for _, entry := range f.Session.Entries {
		c := f.Session.Course(entry.ID)
		grader := model.NewGrader(c.Book)
		for _, student := range c.Students {
			e := enrolment{course: c, student: student, grade: grader.Grade(student, model.Current)}
			class := news.Stamp(c.ID, student.ID)
			for _, item := range news.Work(c.Book, grader, student, e.grade) {
				stamp := item.Stamp(c.ID, student.ID)
				seen[stamp] = seen[stamp] || !seen[class] // at the first look at a class, nothing in it stands out
				e.work = append(e.work, report.Line{Item: item, Course: &c.Course, New: !seen[stamp]})
				stamps = append(stamps, stamp)
			}
			seen[class] = true
			all, stamps = append(all, e), append(stamps, class)
		}
	}
	return all, stamps
}

func (f family) report(e enrolment, oneOfMany bool) page.View {
	if e.course.NeedsUpdate() {
		return page.Headed(e.course.Course.Name, f.UpdateNeeded())
	}
	r := f.reports[e.address()]
	if r == nil {
		r = &report.Report{}
		f.reports[e.address()] = r
	}
	r.New = map[string]bool{}
	for _, line := range e.work {
		r.New[line.ID] = line.New
	}
	return page.Show(e.course.Course.Name, backIf(oneOfMany), r.Draw(e.course.Book, e.student, f.Tab.Now()))
}
