package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/ui"
	"gradebook/internal/protocol"
)

// tokens is the part of the account page for API tokens.
type tokens struct {
	*App
	list              []protocol.Token
	listing, revoking request
}

func (t *tokens) load() {
	var answer protocol.Tokens
	t.listing = request{}
	t.call(&t.listing, "GET", "/tokens", nil, &answer, func() { t.list = answer.Tokens })
}

func (t *tokens) card() g.Node {
	return ui.Card("API tokens", ui.Hint("With a token, a script or the gradebook command on another computer can do whatever you can."),
		ui.Problem(t.listing.err), ui.Problem(t.revoking.err),
		h.Ul(h.Class("list"), g.Map(t.list, func(token protocol.Token) g.Node {
			return h.Li(h.ID("token:"+token.ID), h.Div(h.Strong(g.Text(token.Name)), h.Span(h.Class("hint"), g.Text("Made "+t.moment(token.Created)))),
				ui.Action("Revoke", func() { t.call(&t.revoking, "POST", "/tokens/"+address.Escape(token.ID)+"/revoke", nil, nil, t.load) },
					ui.Quiet, h.Aria("label", "Revoke "+token.Name)))
		})),
		ui.Action("New token…", t.createDialog))
}

func (t *tokens) createDialog() {
	var wanted, made protocol.Token
	var attempt request
	t.show(&dialog{title: "New API token", submit: "Make token", stays: true, body: func() g.Node {
		return g.Group{ui.TextField("What will use it", &wanted.Name, h.Required()), ui.Problem(attempt.err)}
	}, save: func() error {
		t.call(&attempt, "POST", "/tokens", wanted, &made, func() {
			t.load()
			t.secretDialog("Token for "+made.Name, "Token", made.Secret, "Copy token", "Keep it as you would a password. It is not shown again.")
		})
		return nil
	}})
}
