package detect

import (
	"cmp"
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// Guardian is someone whom the file names as a parent or guardian.
type Guardian struct {
	Name    string
	Numbers []string
}

// addGuardian takes those with one key to be one person.
func (s *School) addGuardian(key, name, number string) {
	if name == "" {
		return
	}
	if s.guardians[key] == nil {
		s.guardians[key] = &Guardian{Name: words.Shorten(name, model.MaxNameLength)}
		s.Guardians = append(s.Guardians, s.guardians[key])
	}
	if guardian := s.guardians[key]; !slices.Contains(guardian.Numbers, number) {
		guardian.Numbers = append(guardian.Numbers, number)
	}
}

// readAgents reads agentSourcedIds, which the child's row may have, or the adult's, or both.
func (s *School) readAgents(p schoolPackage) {
	isGuardian := map[string]bool{}
	for _, r := range slices.Concat(p.oneRoster["users"], p.oneRoster["roles"]) {
		if (r.is("role", "guardian") || r.is("role", "parent")) && !r.gone() {
			isGuardian[cmp.Or(r.get("usersourcedid"), r.id())] = true
		}
	}
	join := func(adult, child string) {
		if user := p.users[adult]; isGuardian[adult] && !user.gone() && p.pupils[child] != nil {
			s.addGuardian(adult, user.person().Name, p.pupils[child].Number)
		}
	}
	for _, r := range p.oneRoster["users"] {
		for agent := range strings.SplitSeq(r.get("agentsourcedids"), ",") {
			join(r.id(), strings.TrimSpace(agent))
			join(strings.TrimSpace(agent), r.id())
		}
	}
}

// guardianColumns are those about one of a row's guardians, by what each holds.
type guardianColumns map[preview.Role]int

// guardianWords leaves out "contact", who may be a neighbour with no right to the grades.
var guardianWords = vocabularyOf(`guardian parent carer mother father erziehungsberechtigter erziehungsberechtigte
	mutter vater mere pere madre padre ouder`)

// findGuardianColumns groups headings such as "Parent 2 name" and "Parent 2 email".
func findGuardianColumns(header formats.Row) (found []guardianColumns) {
	byWhom := map[string]guardianColumns{}
	for at, label := range header.Cells {
		label = strings.NewReplacer("1", " 1 ", "2", " 2 ", "3", " 3 ", "4", " 4 ").Replace(label)
		var whom, rest []string
		for _, word := range splitCamelCase(label) {
			if guardianWords[word] || word >= "1" && word <= "4" {
				whom = append(whom, word)
			} else if word != "s" { // of "Mother's name"
				rest = append(rest, word)
			}
		}
		role := preview.Name
		if len(rest) > 0 {
			role = identityRole(strings.Join(rest, " "))
		}
		known := []preview.Role{preview.Name, preview.FirstName, preview.LastName, preview.Email}
		if !guardianWords.anyOf(whom) || !slices.Contains(known, role) {
			continue
		}
		key := strings.Join(whom, " ")
		if byWhom[key] == nil {
			byWhom[key] = guardianColumns{}
			found = append(found, byWhom[key])
		}
		byWhom[key][role] = at
	}
	return slices.DeleteFunc(found, func(columns guardianColumns) bool {
		_, hasName := columns[preview.Name]
		_, hasLastName := columns[preview.LastName]
		return !hasName && !hasLastName
	})
}

// readGuardians joins two children under one guardian only if both the name and the e-mail address agree.
func (s *School) readGuardians(t *schoolSheet, row formats.Row, number string) {
	for _, columns := range t.guardians {
		text := func(role preview.Role) string {
			if at, found := columns[role]; found && readCell(row.Cell(at)).kind != blankCell {
				return words.OneLine(row.Cell(at))
			}
			return ""
		}
		var p Person
		p.setName(text(preview.Name), text(preview.FirstName), text(preview.LastName))
		household := number
		if email := strings.ToLower(text(preview.Email)); strings.Contains(email, "@") {
			household = email
		}
		s.addGuardian(household+"\n"+words.Speller.NameKey(p.Name), p.Name, number)
	}
}
