package office

import (
	"cmp"
	"net/url"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/internal/access"
	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/internal/year"
	"gradebook/server/internal/service"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

const termsAddress = "/office/terms"

func termRoutes() []Route {
	return []Route{
		{"GET", termsAddress, termsPage},
		{"POST", termsAddress, addYear},
		{"GET", termsAddress + "/{year}", yearPage},
		{"POST", termsAddress + "/{year}", changeYear},
		{"POST", termsAddress + "/{year}/remove", removeYear},
	}
}

func yearAddress(id string) string { return termsAddress + "/" + url.PathEscape(id) }

// yearsToChange refuses all but admins, though any teacher may know the terms.
func (v *visit) yearsToChange() ([]protocol.SchoolYear, error) {
	if err := v.caller.Check(access.Administer, access.School); err != nil {
		return nil, err
	}
	return v.service.SchoolYears(v.Context())
}

func termsPage(v *visit) error {
	years, err := v.yearsToChange()
	if err != nil {
		return err
	}
	var presets []option
	for _, preset := range year.TermPresets() {
		presets = append(presets, option{preset.ID, say(preset.Name)})
	}
	title := say("Terms")
	return v.show(title, heading(title),
		hint(say("Teachers adopt these in a course's Settings, so that report cards line up across classes.")),
		g.Map(years, yearCard),
		card(say("Add a year"), form(termsAddress, h.Class("fields"),
			field(say("First day of the year"), "first", v.FormValue("first"), h.Type("date"), h.Required()),
			field(say("Last day of the year"), "last", v.FormValue("last"), h.Type("date"), h.Required()),
			h.Div(h.Class("wide"), chooser(say("Start from"), "preset", v.FormValue("preset"), presets)),
			h.Div(h.Class("whole"), button(say("Add year")))),
			hint(say("The days are shared out equally. You can change names, dates and weights next."))))
}

func yearCard(y protocol.SchoolYear) g.Node {
	rows := g.Map(year.Tree(y.Terms), func(term year.Node) g.Node {
		name := h.Span(h.Class("depth-"+strconv.Itoa(min(term.Depth, 2))), g.Text(term.Name))
		return row(name, g.Text(days(term.Starts, term.Ends)), g.Text(term.Weight.String()))
	})
	return card(y.Name, table([]string{say("Term"), say("Days"), say("Weight")}, rows),
		h.P(link(yearAddress(y.ID), say("Change"), h.Class("button"), h.Aria("label", say("Change {{name}}", y.Name)))))
}

// days writes a range, either end of which may be empty.
func days(first, last string) string {
	switch {
	case first != "" && last != "":
		return say("{{starts}} to {{ends}}", message.Date(first), message.Date(last))
	case first != "":
		return say("from {{day}}", message.Date(first))
	}
	return when(last != "", say("until {{day}}", message.Date(last)))
}

func addYear(v *visit) error {
	if _, err := v.yearsToChange(); err != nil {
		return err
	}
	first, last, presets := v.FormValue("first"), v.FormValue("last"), year.TermPresets()
	if year.DaysBetween(first, last) < year.ShortestYear {
		tooShort := protocol.Fail(protocol.Invalid, "The last day must be at least a week after the first.")
		return v.refuse(tooShort, termsPage)
	}
	isChosen := func(p year.TermPreset) bool { return p.ID == v.FormValue("preset") }
	preset := presets[max(0, slices.IndexFunc(presets, isChosen))]
	added := protocol.SchoolYear{Name: first[:4]}
	if last[:4] != first[:4] {
		added.Name += "–" + last[2:4]
	}
	added.Terms = preset.Periods(first, last, persist.NewID, func(name message.Key) string { return say(name) })
	added, err := v.service.SaveSchoolYear(v.Context(), v.caller, added)
	if err != nil {
		return v.refuse(err, termsPage)
	}
	return v.done(yearAddress(added.ID), say("Added {{name}}. Check its dates.", added.Name))
}

// termForm is one term as its fields have it.
type termForm struct {
	model.Period
	weight string
}

func yearPage(v *visit) error {
	years, err := v.yearsToChange()
	if err != nil {
		return err
	}
	at := slices.IndexFunc(years, func(y protocol.SchoolYear) bool { return y.ID == v.PathValue("year") })
	if at < 0 {
		return service.ErrNoSchoolYear
	}
	shown := years[at]
	name, terms := v.PostFormValue("name"), postedTerms(v)
	if v.problem == "" {
		name = shown.Name
		for _, term := range year.Tree(shown.Terms) {
			terms = append(terms, termForm{term.Period, term.Weight.String()})
		}
	}
	blank := termForm{Period: model.Period{ID: persist.NewID()}}
	rows := g.Map(append(terms, blank), func(term termForm) g.Node { return termFields(term, terms) })
	return v.show(shown.Name, heading(shown.Name),
		hint(say("Courses that have adopted these terms keep their own dates and weights.")),
		form(yearAddress(shown.ID), h.Class("card"),
			h.Div(h.Class("fields"), field(say("Name of the year"), "name", name, h.Required())), rows,
			hint(say("To remove a term, empty its name.")),
			h.Div(h.Class("row"), button(say("Save"), h.Class("primary")),
				link(termsAddress, say("Cancel"), h.Class("button")))),
		h.Details(h.Summary(g.Text(say("Remove this year…"))),
			hint(say("No course changes, but report cards can no longer be made for its terms.")),
			form(yearAddress(shown.ID)+"/remove", button(say("Remove {{name}}", shown.Name), h.Class("danger")))))
}

func termFields(term termForm, all []termForm) g.Node {
	parents := []option{{"", say("The whole year")}}
	for _, other := range all {
		if other.ID != term.ID {
			parents = append(parents, option{other.ID, other.Name})
		}
	}
	return h.FieldSet(h.Class("term"), h.Legend(g.Text(cmp.Or(term.Name, say("Another term")))),
		h.Div(h.Class("fields"), hidden("term", term.ID),
			field(say("Name"), "name."+term.ID, term.Name),
			chooser(say("Inside"), "parent."+term.ID, term.Parent, parents),
			field(say("Starts"), "starts."+term.ID, term.Starts, h.Type("date")),
			field(say("Ends"), "ends."+term.ID, term.Ends, h.Type("date")),
			field(say("Weight"), "weight."+term.ID, term.weight, h.InputMode("decimal"))))
}

// postedTerms leaves out those with no name, and puts what was inside them at the top.
func postedTerms(v *visit) (terms []termForm) {
	for _, id := range v.PostForm["term"] {
		text := func(name string) string { return strings.TrimSpace(v.PostFormValue(name + "." + id)) }
		term := model.Period{ID: id, Name: text("name"), Starts: text("starts"), Ends: text("ends")}
		if parent := text("parent"); strings.TrimSpace(v.PostFormValue("name."+parent)) != "" {
			term.Parent = parent
		}
		if term.Name != "" {
			terms = append(terms, termForm{term, text("weight")})
		}
	}
	return terms
}

func changeYear(v *visit) error {
	wanted := protocol.SchoolYear{ID: v.PathValue("year"), Name: v.PostFormValue("name")}
	for _, term := range postedTerms(v) {
		var err error
		if term.Weight, err = model.ParseDecimal(cmp.Or(strings.Replace(term.weight, ",", ".", 1), "0")); err != nil {
			err = protocol.Fail(protocol.Invalid, "The weight of {{term}}: {{cause}}.", term.Name, err)
			return v.refuse(err, yearPage)
		}
		wanted.Terms = append(wanted.Terms, term.Period)
	}
	// A term that is added takes its place by its first day. One without dates stays after its neighbour.
	if last := len(wanted.Terms) - 1; last > 0 && wanted.Terms[last].Starts != "" {
		added := wanted.Terms[last]
		isLater := func(term model.Period) bool { return term.Parent == added.Parent && term.Starts > added.Starts }
		if at := slices.IndexFunc(wanted.Terms, isLater); at >= 0 {
			wanted.Terms = slices.Insert(wanted.Terms[:last], at, added)
		}
	}
	saved, err := v.service.SaveSchoolYear(v.Context(), v.caller, wanted)
	if err != nil {
		return v.refuse(err, yearPage)
	}
	return v.done(termsAddress, say("Saved {{name}}.", saved.Name))
}

func removeYear(v *visit) error {
	if err := v.service.RemoveSchoolYear(v.Context(), v.caller, v.PathValue("year")); err != nil {
		return err
	}
	return v.done(termsAddress, say("Removed the year."))
}
