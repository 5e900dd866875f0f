package office

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/internal/protocol"
	"gradebook/server/internal/exporter"
	"gradebook/server/internal/qr"
)

const (
	slipsAddress  = "/office/guardians/slips"
	revokeAddress = "/office/guardians/revoke"
)

func slipsCard(groups []option) g.Node {
	holders := []option{{string(protocol.Guardian), say("Guardians")}, {string(protocol.Student), say("Students")}}
	return card(say("Print slips"), form(slipsAddress, h.Class("fields"),
		chooser(say("For"), "holder", "", holders), chooser(say("Of"), "group", "", groups),
		h.Label(h.Class("check whole"), h.Input(h.Type("checkbox"), h.Name("replace"), h.Value("yes")),
			g.Text(say("Also replace the codes of those who have one, which signs them out"))),
		h.Div(h.Class("whole"), button(say("Make slips"), h.Class("primary")))))
}

// postedCodeRequest reads a form about one person's code or a group's, and says which page it was on.
func postedCodeRequest(v *visit) (request protocol.FamilyCodeRequest, from string) {
	request.Holder, request.Replace = protocol.Holder(v.FormValue("holder")), v.FormValue("replace") != ""
	request.ID, from = v.FormValue("guardian"), guardiansAddress
	group := v.wantedCards()
	request.YearGroup, request.Homeroom = group.YearGroup, group.Homeroom
	request.All = v.FormValue("group") == allStudents
	child := v.FormValue("child")
	if request.ID == "" {
		request.Number = child
	} else {
		from = guardianAddress(request.ID)
	}
	if child != "" {
		from = studentAddress(child)
	}
	return request, from
}

func revokeCode(v *visit) error {
	request, from := postedCodeRequest(v)
	revoked, err := v.service.RevokeFamilyCodes(v.Context(), v.caller, request)
	if err != nil {
		return err
	}
	return v.done(from, sayCount(revoked, "Revoked {{count}} code.", "Revoked {{count}} codes."))
}

// issueSlips answers with the slips and not with a redirect, since only the codes' hashes are kept.
func issueSlips(v *visit) error {
	request, from := postedCodeRequest(v)
	issued, err := v.service.IssueFamilyCodes(v.Context(), v.caller, request)
	if err != nil {
		return v.refuse(err, guardiansPage)
	}
	kept := when(issued.Kept > 0,
		sayCount(issued.Kept,
			"{{count}} person keeps the code they have.", "{{count}} people keep the codes they have."))
	if len(issued.Slips) == 0 {
		return v.done(from, say("No slips were made. {{why}}",
			cmp.Or(kept, say("Those students have no guardians yet."))))
	}
	var slips g.Group
	for _, slip := range issued.Slips {
		drawn, err := drawSlip(v, slip)
		if err != nil {
			return err
		}
		slips = append(slips, drawn)
	}
	var file bytes.Buffer
	if err := exporter.WriteFamilySlips(&file, issued.Slips); err != nil {
		return err
	}
	download := link("data:text/csv;charset=utf-8;base64,"+base64.StdEncoding.EncodeToString(file.Bytes()),
		say("Download CSV"), h.Class("button"), h.Download("family-codes.csv"))
	title := sayCount(len(slips), "{{count}} slip", "{{count}} slips")
	return v.show(title,
		h.Div(h.Class("controls"), heading(title, printButton(), download, link(from, say("Done"), h.Class("button"))),
			h.P(h.Class("warning"), g.Text(say("Print or download these now. "+
				"The codes are not shown again; a lost one can be replaced."))),
			g.If(kept != "", hint(kept)),
			g.If(issued.Replaced > 0, hint(sayCount(issued.Replaced,
				"{{count}} earlier code no longer works.", "{{count}} earlier codes no longer work.")))),
		h.Ul(h.Class("slips paper"), slips))
}

func drawSlip(v *visit, slip protocol.FamilySlip) (g.Node, error) {
	address := v.office.Origin(v.Request) + "/code"
	square, err := qr.ForCode(address, slip.Code)
	var children []string
	for _, child := range slip.Children {
		children = append(children, childLabel(child))
	}
	about := say("Guardian of {{children}}", children)
	if slip.Holder == protocol.Student {
		about = facts(slip.Children[0].Homeroom, say("Number {{number}}", slip.Children[0].Number))
	}
	return h.Li(
		h.Div(h.Strong(g.Text(slip.Name)), h.P(g.Text(about)), h.P(h.Class("access-code"), g.Text(slip.Code)),
			h.Small(g.Text(facts(v.school,
				say("Scan the square, or type the code at {{address}}. Keep it private.", address))))),
		h.SVG(h.Role("img"), h.Aria("label", say("QR code")),
			g.Attr("viewBox", fmt.Sprintf("0 0 %d %[1]d", square.Size)), g.El("path", g.Attr("d", square.Path))),
	), err
}
