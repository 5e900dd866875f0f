package view

import (
	"context"

	g "maragu.dev/gomponents"

	"gradebook/app/internal/ui"
	"gradebook/internal/protocol"
)

// signOut erases the account's data from the device, asking first if some of it is nowhere else.
func (a *App) signOut() {
	status := a.session.replica.Status()
	unsent := status.Waiting + status.Refused
	if unsent == 0 {
		a.leave()
		return
	}
	a.show(&dialog{title: "Sign out?", submit: "Sign out and lose them", save: func() error { a.leave(); return nil },
		body: func() g.Node {
			return ui.Warning("This device holds " + ui.Count(unsent, "change") + " that the server does not have. Signing out erases them.")
		}})
}

func (a *App) leave() {
	s, server := a.session, a.server()
	a.background(func(ctx context.Context) error {
		err := server.Call(ctx, "POST", "/logout", nil, nil)
		if err != nil && protocol.CodeOf(err) != protocol.Unauthenticated {
			return err // the cookie would still let the next person in
		}
		s.stop()
		a.window.Remember(accountKey, "")
		return s.wipe(ctx)
	}, func(err error) {
		if a.report(err) {
			a.window.Load("/")
		}
	})
}
