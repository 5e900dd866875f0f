package overview

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/protocol"
)

// openSettings shows the dialog for the school's settings, and replaces them once the server has taken the change.
func openSettings(a page.Account, settings *protocol.SchoolSettings) {
	wanted := *settings
	var attempt page.Request
	dialog := &page.Dialog{Title: say.Text("School settings"), Submit: say.Text("Save"), Stays: true}
	dialog.Body = func() g.Node {
		return g.Group{
			ui.TextField(say.Text("School name"), &wanted.Name),
			ui.TextField(say.Text("Term"), &wanted.Term, h.Placeholder(say.Text("Spring 2027"))),
			ui.Hint(say.Text("When a teacher copies a course, the term is added to its name.")),
			ui.Checkbox(say.Text("Only admins can make API tokens"), &wanted.AdminTokensOnly),
			ui.Problem(attempt.Err),
		}
	}
	dialog.Save = func() error {
		var saved protocol.SchoolSettings
		a.Server.Call(&attempt, "POST", "/school/settings", wanted, &saved, func() {
			*settings, a.Session.School = saved, saved.Name
			if a.Dialogs.Open() == dialog {
				a.Dialogs.Close()
			}
		})
		return nil
	}
	a.Dialogs.Show(dialog)
}
