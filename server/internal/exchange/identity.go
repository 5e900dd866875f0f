package exchange

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gradebook/internal/preview"
	"gradebook/server/internal/exchange/table"
)

// findIdentity gives roles to the columns that say who each student is.
func (g *grid) findIdentity() {
	taken := map[preview.Role]bool{}
	var counters []*column
	for _, c := range g.columns {
		role := identityRole(c.label)
		if role == preview.Name && mostly(cells(g.body, c), allDigits) {
			role = preview.Number
		}
		switch {
		case role == "":
		case role == preview.Number && counterWords.describes(words(c.label)):
			counters = append(counters, c)
		case !taken[role], role == preview.LastName && strings.Contains(c.squashed, "apellido"):
			c.role, taken[role] = role, true
		case role == preview.Number, role == preview.Section:
			c.ignore(whyDetail)
		}
	}
	for _, c := range counters {
		if taken[preview.Number] || countsRows(cells(g.body, c)) {
			c.ignore(whyCounter)
		} else {
			c.role, taken[preview.Number] = preview.Number, true
		}
	}
}

// guessIdentity finds by their content the columns that no label names.
func (g *grid) guessIdentity() {
	named := slices.ContainsFunc(g.columns, func(c *column) bool { return isNameRole(c.role) })
	for _, c := range g.columns {
		if c.role != "" || isDetail(c.label) || isCommentLabel(c.label) || workLabels[c.squashed] {
			continue
		}
		switch values := cells(g.body, c); {
		case mostly(values, isAddress) && len(g.withRole(preview.Email)) == 0:
			c.role = preview.Email
		case mostly(values, isPaddedID) && len(g.withRole(preview.Number)) == 0:
			c.role = preview.Number
		case !named && mostly(values, couldBeName) && len(values)*2 > len(g.body) && (!g.labelled || c.at < 3 && !isTotal(c.label)):
			c.role, named = preview.Name, true
		case c.label == "" && c.at > 0 && isNameRole(g.columns[c.at-1].role) && len(g.identity()) == 1 && mostly(values, couldBeName) && len(values)*2 > len(g.body):
			c.role = g.columns[c.at-1].role // the rest of the name, under a merged heading
		}
	}
}

func isAddress(text string) bool { return strings.Index(text, "@") > 0 && !strings.Contains(text, " ") }

// isPaddedID recognises digits that cannot be a score: 00231, or 20260042.
func isPaddedID(text string) bool {
	return allDigits(text) && (len(text) > 3 && text[0] == '0' || len(text) > 6)
}

func couldBeName(text string) bool {
	return len(text) > 1 && !letterGrade.MatchString(text) && strings.ContainsFunc(text, unicode.IsLetter) && readCell(text).kind == textCell && !isAddress(text)
}

// countsRows recognises small numbers that mostly go up by one.
func countsRows(values []string) bool {
	previous := 0
	return len(values) == 0 || mostly(values, func(value string) bool {
		n, _ := strconv.Atoi(strings.TrimSuffix(value, "."))
		follows := n == previous+1 && n < 1000
		previous = n
		return follows
	})
}

// identity is the columns that say who a student is.
type identity []*column

func (g *grid) identity() identity {
	return slices.DeleteFunc(slices.Clone(g.columns), func(c *column) bool {
		return !identifies(c.role) && c.role != preview.Section
	})
}

// filled returns what the row has in the columns that tell students apart.
func (who identity) filled(row table.Row) []string {
	var found []string
	for _, c := range who {
		if cell := row.Cell(c.at); cell != "" && identifies(c.role) {
			found = append(found, cell)
		}
	}
	return found
}

func (who identity) person(row table.Row) person {
	p := person{row: row.Number}
	parts := map[preview.Role]string{}
	for _, c := range who {
		cell := oneLine(row.Cell(c.at))
		switch {
		case !isNameRole(c.role) && readCell(cell).kind == blankCell:
		case c.role == preview.SystemKey && c.key == "":
			p.ID = cell
		case c.role == preview.SystemKey:
			keep(&p.External, c.key, cell)
		default:
			parts[c.role] = strings.TrimSpace(parts[c.role] + " " + cell)
			if c.key != "" {
				keep(&p.External, c.key, cell)
			}
		}
	}
	p.Number, p.Email, p.Section = plainID(parts[preview.Number]), parts[preview.Email], parts[preview.Section]
	keep(&p.External, KeyUsername, strings.TrimPrefix(parts[preview.Username], "#"))
	p.setName(parts[preview.Name], parts[preview.FirstName], parts[preview.LastName])
	if p.nameless = p.Name == ""; p.nameless {
		p.Name = cmp.Or(p.External[KeyUsername], p.Email, p.Number, p.External[KeyCanvas], p.External[KeyOneRoster], p.ID)
	}
	return p
}

// plainID removes Brightspace's "#" and the ".0" of an id that was once a number.
func plainID(id string) string {
	id = narrow(strings.TrimPrefix(id, "#"))
	if whole, found := strings.CutSuffix(id, ".0"); found && allDigits(whole) {
		return whole
	}
	return id
}

// setName joins the parts of a name. Beside only one part, a column called
// "Name", "Nom" or "Nombre" is the other, unless it already holds both.
func (p *person) setName(name, first, last string) {
	if name != "" && (first == "") != (last == "") {
		if strings.Contains(" "+strings.ReplaceAll(name, ",", " ")+" ", " "+first+last+" ") && name != first+last {
			first, last = "", ""
		} else {
			first, last = cmp.Or(first, name), cmp.Or(last, name)
		}
	}
	p.Name = cmp.Or(strings.TrimSpace(first+" "+last), name)
	if first != "" && strings.Contains(last, " ") {
		keep(&p.External, KeyFamilyName, last)
	}
}
