package page

import (
	"hash/fnv"
	"slices"
	"strconv"
	"strings"
	"time"

	g "maragu.dev/gomponents"

	"gradebook/app/internal/drafts"
	"gradebook/app/internal/session"
	"gradebook/app/internal/tab"
	"gradebook/app/internal/ui"
	"gradebook/shared/persist"
)

// DialogMatch starts the Match of a dialog's form.
const DialogMatch = "dialog:"

// Form is what has been done in a form that is open. Every dialog has one, and so has the page.
type Form struct {
	drafts.Form
	// Unapplied is set by the page of a lasting form, to the address at which its changes wait.
	Unapplied string

	// lasting is true of one that outlives its page; see Forms.UseLasting.
	lasting bool
	// earlier is a form that was left before, while its steps are being put back into this one.
	earlier *drafts.Form
}

// Forms keeps what is typed in any form on the device, until that form is saved.
type Forms struct {
	// OnPage is the page's own form.
	OnPage *Form

	inDialog *Form // nil if there is no dialog
	lasting  []*Form
	tab      *tab.Tab
	sessions *session.Manager
	notices  *Notices
}

// NewForms returns a tab's forms.
func NewForms(t *tab.Tab, sessions *session.Manager, notices *Notices) *Forms {
	return &Forms{OnPage: &Form{}, tab: t, sessions: sessions, notices: notices}
}

// UseLasting makes a form the page's own, and keeps it open after the page is left.
// Its choices are kept as well as its text, and the page itself must call Saved.
func (f *Forms) UseLasting(form *Form) {
	form.lasting, f.OnPage = true, form
	if !slices.Contains(f.lasting, form) {
		f.lasting = append(f.lasting, form)
	}
}

// Unapplied returns the address of a lasting form that has changes waiting, or "".
func (f *Forms) Unapplied() string {
	for _, form := range f.lasting {
		if form.Unapplied != "" {
			return form.Unapplied
		}
	}
	return ""
}

// focused is the form that has the keyboard.
func (f *Forms) focused() *Form {
	if f.inDialog != nil {
		return f.inDialog
	}
	return f.OnPage
}

// Watch is shown every event, before its handler is.
func (f *Forms) Watch(event *ui.Event) {
	if event.Step.Field != "" {
		f.noteStep(event.Step)
	}
	if event.Type == "submit" && f.inDialog == nil && !f.OnPage.lasting {
		f.Saved(f.OnPage)
	}
}

// noteStep keeps a step on the device. Nothing is kept of the pages that sign people in, which have no title.
func (f *Forms) noteStep(step ui.Step) {
	s, form := f.sessions.Current, f.focused()
	if s == nil || s.Family || f.inDialog == nil && form.Title == "" {
		return
	}
	if form.ID == "" {
		form.ID, form.Page = persist.NewID(), f.tab.Here.Page()
		if form.Course == "" {
			form.Course, _, _ = f.tab.Here.InCourse()
		}
	}
	if form.Course != "" {
		form.Erasures, _ = s.Course(form.Course).Erasures("")
	}
	form.Add(step)
	form.At, form.Closed = time.Now().Unix(), false
	// Outside a lasting form, a choice or two is as quickly made again as put back.
	if len(form.Texts()) > 0 || form.lasting {
		f.Keep(form)
	} else {
		f.Drop(form)
	}
}

// Keep writes a form to the device.
func (f *Forms) Keep(form *Form) { f.sessions.Current.Drafts.PutForm(form.Form) }

// Drop takes a form off the device.
func (f *Forms) Drop(form *Form) { f.sessions.Current.Drafts.DeleteForm(form.ID) }

// Clear is Saved for a form whose fields are saved one by one.
// What was left unsaved on an earlier visit is still offered.
func (f *Forms) Clear(form *Form) {
	f.Drop(form)
	form.ID, form.Steps = "", nil
}

// Saved forgets a form's typing. What was typed in it on an earlier visit
// is no longer offered there, though Needs you has it a while longer.
func (f *Forms) Saved(form *Form) {
	s := f.sessions.Current
	if s == nil {
		return
	}
	f.Drop(form)
	for _, earlier := range f.Left() {
		if earlier.Match != "" && earlier.Match == form.Match {
			earlier.Match, earlier.Closed = "", true
			s.Drafts.PutForm(earlier)
		}
	}
	form.ID, form.Steps = "", nil
}

// HoldTyping reports whether the forms that are open have anything to lose.
func (f *Forms) HoldTyping() bool { return f.holdsTyping(f.focused()) || f.Unapplied() != "" }

func (f *Forms) holdsTyping(form *Form) bool {
	s := f.sessions.Current
	return s != nil && s.Drafts.HasForm(form.ID)
}

// Fingerprint stands for what a form's fields hold. Two forms that start
// out differently, such as for two assignments, do not get each other's typing.
func Fingerprint(form g.Node) string {
	var page strings.Builder
	_ = form.Render(&page) // a Builder never fails
	hash := fnv.New64a()
	for _, rest := range strings.Split(page.String(), ` data-value="`)[1:] {
		value, _, _ := strings.Cut(rest, `"`)
		hash.Write([]byte(value + `"`))
	}
	return strconv.FormatUint(hash.Sum64(), 36)
}
