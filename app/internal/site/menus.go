package site

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/copycourse"
	"gradebook/app/internal/parts/files"
	"gradebook/app/internal/parts/invite"
	"gradebook/app/internal/parts/share"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
)

func accountMenu(a page.Account) g.Node {
	office := ui.LinkTo("/office", say.Text("School office"), h.Target("_self")) // a target makes the browser load it
	forAdmins := g.Group{
		ui.LinkTo("/overview", say.Text("School overview")),
		office,
		a.Dialogs.Item(say.Text("Invite a colleague…"), func() { invite.Open(a.Env, nil) }),
		ui.LinkTo("/admin", say.Text("Staff and courses")),
	}
	return g.Group{
		h.P(h.Class("menu-title"), g.Text(a.Session.Name)),
		ui.LinkTo("/", say.Text("All courses")),
		ui.LinkTo(address.NeedsYou, say.Text("Needs you")),
		g.If(a.Session.Admin, forAdmins),
		g.If(!a.Session.Admin && a.Session.ReportCards, office),
		ui.LinkTo("/account", say.Text("Your account")),
	}
}

func courseMenu(a page.Account, c page.Course) g.Node {
	item := c.Dialogs.Item
	return g.Group{
		item(say.Text("Share…"), func() { share.Open(c) }),
		g.If(c.May(access.ManageCodes), ui.LinkTo(c.At("codes"), say.Text("Access codes"))),
		g.If(len(c.Periods) > 0, ui.LinkTo(c.At("periods"), say.Text("Period grades and comments"))),
		g.If(c.Features().Rubrics, ui.LinkTo(c.At("rubrics"), say.Text("Rubrics"))),
		ui.LinkTo(c.At("reports"), say.Text("Print progress reports")),
		ui.LinkTo(c.At("sheet"), say.Text("Print class sheet")),
		h.Hr(),
		files.MenuItems(c),
		h.Hr(),
		item(c.UndoTitle(), c.UndoAndTell, g.If(c.UndoLabel() == "", h.Disabled())),
		item(c.RedoTitle(), c.RedoAndTell, g.If(c.RedoLabel() == "", h.Disabled())),
		ui.LinkTo(c.At("trash"), say.Text("Trash")),
		ui.LinkTo(c.At("check-up"), say.Text("Check-up")),
		g.If(c.May(access.Copy), item(say.Text("Copy for next term…"), func() { copycourse.Open(a, c) })),
		h.Hr(),
		ui.LinkTo("/", say.Text("All courses")),
	}
}
