package periodgrade

import (
	"slices"
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// nameSlot stands for the student's first name in a reusable comment.
const nameSlot = "{name}"

func firstName(student model.Student) string {
	name := student.Name
	if _, given, lastFirst := strings.Cut(name, ","); lastFirst && strings.TrimSpace(given) != "" {
		name = given
	}
	first, _, _ := strings.Cut(strings.TrimSpace(name), " ")
	return first
}

// Worded returns a reusable comment as it reads for a student.
func Worded(reusable model.BankComment, student model.Student) string {
	return WordedFor(reusable, firstName(student))
}

// WordedFor is Worded for any name, such as a group's.
func WordedFor(reusable model.BankComment, name string) string {
	return strings.ReplaceAll(reusable.Text, nameSlot, name)
}

// Followed returns a comment with more text at its end.
func Followed(comment, more string) string { return ui.Sentences(strings.TrimSpace(comment), more) }

// nameless puts nameSlot wherever the student's first name stands as a word.
func nameless(comment string, student model.Student) string {
	name := firstName(student)
	pieces := strings.Split(strings.TrimSpace(comment), name)
	text := pieces[0]
	for _, next := range pieces[1:] {
		afterLetter := strings.TrimRightFunc(text, unicode.IsLetter) != text
		beforeLetter := strings.TrimLeftFunc(next, unicode.IsLetter) != next
		if afterLetter || beforeLetter {
			text += name + next
		} else {
			text += nameSlot + next
		}
	}
	return text
}

// Bank lists the reusable comments that are for a rubric's criterion or, if that is "", for periods.
func Bank(book *model.Book, criterion string) (comments []model.BankComment) {
	for _, reusable := range book.CommentBank {
		if reusable.Criterion == criterion {
			comments = append(comments, reusable)
		}
	}
	return comments
}

// IsNewToBank reports whether a student's comment says something that the bank does not have.
func IsNewToBank(book *model.Book, criterion, comment string, student model.Student) bool {
	text := nameless(comment, student)
	saysIt := func(reusable model.BankComment) bool { return reusable.Text == text }
	return text != "" && !slices.ContainsFunc(Bank(book, criterion), saysIt)
}

// AddToBank keeps a student's comment to be used again, without their name.
func AddToBank(c page.Course, criterion, comment string, student model.Student) error {
	return c.Revise(say.Text("adding a reusable comment"), func(book *model.Book) {
		added := model.BankComment{
			ID: persist.NewID(), Text: nameless(comment, student), Position: 1, Criterion: criterion,
		}
		for _, earlier := range book.CommentBank {
			added.Position = max(added.Position, earlier.Position+1)
		}
		book.CommentBank = append(book.CommentBank, added)
	})
}

// bank lists the reusable comments in the dialog. Adding and removing one is saved at once.
func (f *form) bank() g.Node {
	c := f.c
	row := func(reusable model.BankComment) g.Node {
		text := Worded(reusable, f.student)
		use := func() { f.edited.Comment = Followed(f.edited.Comment, text) }
		remove := func() {
			f.dialog.Err = c.Delete(say.Text("removing a reusable comment"), kinds.BankCommentKind, reusable.ID)
		}
		return h.Li(h.Span(h.Class("prose"), g.Text(text)),
			ui.Action(say.Text("Use"), use, h.Aria("label", say.Text("Use “{{comment}}”", text)), ui.ShapesForm),
			ui.IconButton(ui.Close, say.Text("Remove “{{comment}}” from the bank", text), ui.OnClick(remove)))
	}
	add := func() { f.dialog.Err = AddToBank(c, "", f.edited.Comment, f.student) }
	unlessNew := g.If(!IsNewToBank(c.Book, "", f.edited.Comment, f.student), h.Disabled())
	return h.Div(
		ui.Action(say.Text("Add this comment to the bank"), add, ui.Quiet, unlessNew),
		g.If(len(Bank(c.Book, "")) > 0, h.Div(h.Class("scrolls"), ui.List(Bank(c.Book, ""), row))))
}
