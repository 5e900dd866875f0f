package rubrics

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"gradebook/app/internal/parts/shortcuts"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// keysArePoints reports whether each level can have its points as its key. A teacher
// who presses 4 then gives 4, wherever that level is. Otherwise keys go by place.
func keysArePoints(rubric *model.Rubric) bool {
	for _, criterion := range rubric.Criteria {
		var taken [10]bool
		for _, level := range criterion.Levels {
			digit := level.Points / model.One
			if level.Points%model.One != 0 || digit < 0 || digit > 9 || taken[digit] {
				return false
			}
			taken[digit] = true
		}
	}
	return true
}

// levelKey is the digit that picks a level. It is "" past the tenth.
func levelKey(criterion *model.Criterion, at int, byPoints bool) string {
	if byPoints {
		return criterion.Levels[at].Points.String()
	}
	return ui.When(at < 10, strconv.Itoa((at+1)%10))
}

func (p *marking) focus(criterion int) {
	p.focused, p.inComment = max(0, min(criterion, len(p.rubric.Criteria)-1)), false
	p.stamp++
}

// focusOn marks a criterion or its comment if that is to take the focus, as it does again after a dialog.
func (p *marking) focusOn(criterion int, comment bool) g.Node {
	wanted := p.focused == criterion && p.inComment == comment && p.c.Dialogs.Open() == nil
	return g.If(wanted, ui.Focus(p.stamp))
}

// key acts on the criterion that has the focus.
func (p *marking) key(e *ui.Event) {
	at := slices.IndexFunc(p.rubric.Criteria, func(criterion model.Criterion) bool { return criterion.ID == e.At })
	key := e.Key
	if digit, found := strings.CutPrefix(e.Code, "Digit"); found && !e.Shift { // as on AZERTY, which needs Shift
		key = digit
	}
	isDigit := len(key) == 1 && "0" <= key && key <= "9"
	switch e.Prevent = true; {
	case at < 0 && !e.Ctrl && (isDigit || strings.HasPrefix(key, "Arrow")): // no criterion shows as the one to change
		p.focus(p.focused)
	case e.Ctrl || e.Alt || at < 0:
		e.Prevent = false
		shortcuts.Handle(p.c, e)
	case key == "ArrowUp":
		p.focus(at - 1)
	case key == "ArrowDown":
		p.focus(at + 1)
	case e.Repeat && key != "Tab": // a key that is held down must not run through the class
	case key == "ArrowLeft":
		p.step(-1)
	case key == "ArrowRight":
		p.step(1)
	case key == "c" || key == "C":
		p.focus(at)
		p.inComment = p.c.Locked(p.work.ID) == nil
	case key == "Delete" || key == "Backspace":
		p.pick(&p.rubric.Criteria[at], "")
	case isDigit:
		p.pickByKey(at, key)
	default:
		e.Prevent = false
		shortcuts.Handle(p.c, e)
	}
}

// pickByKey moves on to the next criterion and, after the last, to the next student to mark.
func (p *marking) pickByKey(at int, key string) {
	criterion, byPoints, student := &p.rubric.Criteria[at], keysArePoints(p.rubric), p.student
	var level string
	for i := range criterion.Levels {
		if levelKey(criterion, i, byPoints) == key {
			level = criterion.Levels[i].ID
		}
	}
	if level == "" { // it must be said, or the keys that follow would each land one criterion early
		p.c.Notices.Report(message.Error("{{criterion}} has no level with the key {{key}}", criterion.Name, key))
		return
	}
	if !p.pick(criterion, level) {
		return
	}
	if p.focus(at + 1); at == len(p.rubric.Criteria)-1 && p.only == "" {
		p.goToUnmarked()
		p.finished = ui.When(p.student != student, student)
	}
}
