package view

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/ui"
)

const plainHTTPKey = "gradebook:plain-http-seen"

// isLoopback reports whether a host is this computer, which browsers trust without https.
func isLoopback(host string) bool {
	return host == "localhost" || host == "::1" || strings.HasSuffix(host, ".localhost") ||
		strings.HasPrefix(host, "127.") && strings.Trim(host, "0123456789.") == ""
}

// plainHTTPNotice says why the app will not open offline, until it is dismissed.
func (a *App) plainHTTPNotice() g.Node {
	if !strings.HasPrefix(a.here.Origin, "http:") || isLoopback(a.here.Hostname()) || a.window.Recall(plainHTTPKey) != "" {
		return nil
	}
	return h.Div(h.ID("plain-http"), h.Class("banner"), h.P(g.Text("Gradebook works here while you are online, but will not open offline: "+
		"browsers allow that only at an https address. This connection is not encrypted either. Ask whoever runs it to set up https.")),
		ui.IconButton(ui.Close, "Dismiss", ui.OnClick(func() { a.window.Remember(plainHTTPKey, "yes") })))
}
