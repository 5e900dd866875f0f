// Package digest writes the mail that tells a guardian what is new. It does no I/O, and is given only posted books.
package digest

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"gradebook/internal/entry"
	"gradebook/internal/message"
	"gradebook/internal/news"
	"gradebook/server/internal/reportcard"
	"gradebook/shared/model"
)

// linesPerList keeps a class that arrives with a term's work from filling the mail.
const linesPerList = 15

// Child is one child's classes, and what their guardian has been told of them.
type Child struct {
	Number, Name string
	Classes      []Class
	Told         []string
}

// Class is a child's work in one course.
type Class struct {
	course model.Course
	grade  model.Result
	work   []news.Item
	stamps []string // one for each piece of work
}

// NewClass reads a book that has been posted for one student.
func NewClass(posted *model.Book) Class {
	student, grader := posted.Students[0], model.NewGrader(posted)
	class := Class{course: posted.Course, grade: grader.Grade(student, model.Current)}
	class.work = news.Work(posted, grader, student, class.grade)
	for _, item := range class.work {
		class.stamps = append(class.stamps, item.Stamp(posted.Course.ID, student.ID))
	}
	return class
}

// Stamps is what the child's guardian knows once they have been told.
func (c Child) Stamps() (stamps []string) {
	for _, class := range c.Classes {
		stamps = append(stamps, class.stamps...)
	}
	return stamps
}

// Digest is one mail's content. With no News there is nothing to send.
type Digest struct {
	Subject, Body string
	// News has the stamp of each thing that is new.
	News []string
}

// Write tells of each class in which something is new, missing or due soon.
func Write(school string, children []Child, now time.Time) (d Digest) {
	var names, sections []string
	for _, child := range children {
		told := map[string]bool{}
		for _, stamp := range child.Told {
			told[stamp] = true
		}
		var classes []string
		for _, class := range child.Classes {
			text, fresh := class.write(told, now)
			if d.News = append(d.News, fresh...); text != "" {
				classes = append(classes, text)
			}
		}
		if len(classes) > 0 {
			names = append(names, child.Name)
			sections = append(sections, "== "+child.Name+" ==\n\n"+strings.Join(classes, "\n"))
		}
	}
	d.Subject, d.Body = say("{{school}}: news of {{children}}", school, names), strings.Join(sections, "\n")
	return d
}

func say(key message.Key, args ...any) string { return message.New(key, args...).String() }

func (c Class) write(told map[string]bool, now time.Time) (text string, stamps []string) {
	var fresh, missing, due []string
	for i, item := range c.work {
		if item.Missing() {
			missing = append(missing, item.Name)
		}
		if !told[c.stamps[i]] {
			stamps, fresh = append(stamps, c.stamps[i]), append(fresh, c.describe(item))
		}
	}
	soon := slices.DeleteFunc(slices.Clone(c.work), func(item news.Item) bool { return !item.DueSoon(now) })
	slices.SortStableFunc(soon, func(a, b news.Item) int { return cmp.Compare(a.Due, b.Due) })
	for _, item := range soon {
		due = append(due, say("{{work}}: due {{day}}", item.Name, message.Date(item.Due)))
	}
	lists := list(say("New"), fresh) + list(say("Missing"), missing) + list(say("Due within a week"), due)
	if lists == "" {
		return "", nil
	}
	grade := cmp.Or(reportcard.GradeOf(c.course, c.grade).Text, say("No grade yet"))
	return say("{{class}}: {{grade}}", c.course.Name, grade) + "\n" + lists, stamps
}

func list(title string, lines []string) string {
	if len(lines) == 0 {
		return ""
	}
	if more := len(lines) - linesPerList; more > 0 {
		lines = append(lines[more:], message.Plural(more, "and {{count}} more", "and {{count}} more").String())
	}
	return "  " + title + "\n  - " + strings.Join(lines, "\n  - ") + "\n"
}

func (c Class) describe(item news.Item) string {
	line := say("{{work}}: {{score}}", item.Name, c.score(item))
	if comment := strings.Join(strings.Fields(item.Score.Comment), " "); comment != "" {
		line += "\n    " + say("The teacher wrote: {{comment}}", comment)
	}
	return line
}

var marks = map[model.Mark]message.Key{
	model.Late: "late", model.Missing: "missing", model.Excused: "excused",
	model.Incomplete: "incomplete", model.Absent: "absent",
}

func (c Class) score(item news.Item) string {
	var parts []string
	if points := item.Score.Value.Points; points.Valid {
		shown := entry.Show(points.Decimal, &item.Assignment, &c.course)
		if item.Entry == model.EntryPoints && item.Possible() > 0 {
			shown = say("{{points}} / {{maximum}}", shown, item.Points.String())
		}
		parts = append(parts, shown)
	}
	if mark, marked := marks[item.Score.Value.Mark]; marked {
		parts = append(parts, say(mark))
	}
	if len(parts) == 0 && item.Due != "" {
		return say("due {{day}}", message.Date(item.Due))
	}
	return cmp.Or(strings.Join(parts, ", "), say("not graded yet"))
}

// NextTime returns the first time after now at which a digest goes out: at the hour, and if weekly on a Friday.
func NextTime(now time.Time, hour int, weekly bool) time.Time {
	for days := 0; ; days++ {
		next := time.Date(now.Year(), now.Month(), now.Day()+days, hour, 0, 0, 0, now.Location())
		if next.After(now) && (!weekly || next.Weekday() == time.Friday) {
			return next
		}
	}
}
