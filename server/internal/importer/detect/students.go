package detect

import (
	"cmp"
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
)

// identity is the columns that say who a student is.
type identity []*column

func (g *grid) identity() identity {
	return slices.DeleteFunc(slices.Clone(g.columns), func(c *column) bool {
		return !identifies(c.role) && c.role != preview.Section
	})
}

// filled returns what the row has in the columns that tell students apart.
func (who identity) filled(row formats.Row) []string {
	var found []string
	for _, c := range who {
		if cell := row.Cell(c.at); cell != "" && identifies(c.role) {
			found = append(found, cell)
		}
	}
	return found
}

func (who identity) isMissingFrom(row formats.Row) bool { return len(who.filled(row)) == 0 }

func (who identity) person(row formats.Row) Person {
	p := Person{Row: row.Number}
	parts := map[preview.Role]string{}
	for _, c := range who {
		cell := words.OneLine(row.Cell(c.at))
		switch {
		case !isNameRole(c.role) && readCell(cell).kind == blankCell:
		case c.role == preview.SystemKey && c.key == "":
			p.ID = cell
		case c.role == preview.SystemKey:
			external.Set(&p.External, c.key, plainID(cell))
		case c.prefix:
			parts[c.role] = strings.TrimSpace(cell + " " + parts[c.role])
		default:
			parts[c.role] = strings.TrimSpace(parts[c.role] + " " + cell)
			if c.key != "" {
				external.Set(&p.External, c.key, cell)
			}
		}
	}
	p.Number, p.Email, p.Section = plainID(parts[preview.Number]), parts[preview.Email], parts[preview.Section]
	external.Set(&p.External, external.Username, plainID(parts[preview.Username]))
	p.setName(parts[preview.Name], parts[preview.FirstName], parts[preview.LastName])
	p.Nameless = p.Name == ""
	if p.Nameless {
		systemID := cmp.Or(p.External[external.Canvas], p.External[external.OneRoster], p.ID)
		p.Name = cmp.Or(p.External[external.Username], p.Email, p.Number, systemID)
	}
	return p
}

// setName joins the parts of a name. Beside only one part, a column called
// "Name", "Nom" or "Nombre" is the other, unless it already holds both.
func (p *Person) setName(name, first, last string) {
	if name != "" && (first == "") != (last == "") {
		if strings.Contains(" "+strings.ReplaceAll(name, ",", " ")+" ", " "+first+last+" ") && name != first+last {
			first, last = "", ""
		} else {
			first, last = cmp.Or(first, name), cmp.Or(last, name)
		}
	}
	p.Name = cmp.Or(strings.TrimSpace(first+" "+last), name)
	if first != "" && strings.Contains(last, " ") {
		external.Set(&p.External, external.FamilyName, last)
	}
}
