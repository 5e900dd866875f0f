package detect

import (
	"regexp"
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/internal/words"
)

// findIdentity gives roles to the columns whose labels say who each student is, as far as their values agree.
func (g *grid) findIdentity() {
	var counters []*column
	for _, c := range g.columns {
		switch role := g.labelledRole(c); {
		case role == "":
		case role == preview.Number && counterWords.describes(words.Split(c.label)):
			counters = append(counters, c)
		default:
			g.offer(c, role)
		}
	}
	for _, c := range counters {
		if len(g.withRole(preview.Number)) > 0 || c.values.isEmpty() || c.values.countsRows() {
			c.ignore(whyCounter)
		} else {
			c.role = preview.Number
		}
	}
	g.findNamePrefix()
}

// participantNumber is Moodle's "Participant 5101", which is another number for each assignment.
var participantNumber = regexp.MustCompile(`^\pL{2}[\pL/:*_]{4,}\s?\d+$`)

func (g *grid) labelledRole(c *column) preview.Role {
	role, values := identityRole(c.label), &c.values
	switch {
	case g.into.hasWork(c.label) && (role == preview.Section || role != preview.Number && values.couldBeScores()):
		return ""
	case role == preview.Name && mostly(values.distinct, isNumericID):
		return preview.Number
	case (role == preview.Name || role == preview.Number) && values.mostly(addressValue) && !g.hasAddresses(c):
		return preview.Email
	case role == preview.Number && values.mostly(nameValue) && mostly(values.distinct, hasSpace):
		return preview.Name
	case role == preview.Number && g.numbersResponses(c):
		c.ignore("it numbers the responses, not the students")
		return ""
	case role == preview.Email && values.isConstant() && !values.mostly(addressValue): // "anonymous"
		c.ignore(whyDetail)
		return ""
	}
	return role
}

func hasSpace(text string) bool    { return strings.Contains(text, " ") }
func isNumericID(text string) bool { return words.AllDigits(plainID(text)) }

// hasAddresses reports whether another column is labelled as the addresses.
func (g *grid) hasAddresses(c *column) bool {
	return slices.ContainsFunc(g.columns, func(other *column) bool {
		return other != c && other.values.mostly(addressValue) && identityRole(other.label) == preview.Email
	})
}

// numbersResponses recognises a bare "ID" that a form or Moodle made up for this one piece of work.
func (g *grid) numbersResponses(c *column) bool {
	if len(words.Split(c.label)) > 1 || !bareIDs[c.squashed] && !counterWords[c.squashed] {
		return false
	}
	leads := c.at+1 < len(g.columns) && g.columns[c.at+1].values.mostly(stampValue, dateValue)
	hasNames := func(other *column) bool { return other != c && other.values.looksLikeNames() }
	named := slices.ContainsFunc(g.columns, hasNames)
	return g.isForm() && (c.at == 0 || leads) && c.values.differs(0) ||
		c.values.countsRows() && g.isTimed() ||
		named && mostly(c.values.distinct, participantNumber.MatchString)
}

// offer gives a column the role, unless an earlier one that is not empty has it.
func (g *grid) offer(c *column, role preview.Role) {
	holders := g.withRole(role)
	switch {
	case len(holders) == 0, role == preview.LastName && strings.Contains(c.squashed, "apellido"):
		c.role = role
	case holders[0].values.isEmpty() && !c.values.isEmpty():
		holders[0].ignore(whyDetail)
		c.role = role
	case role == preview.Number, role == preview.Section:
		c.ignore(whyDetail)
	}
}

// findNamePrefix joins a Dutch "van der" to the family name.
func (g *grid) findNamePrefix() {
	family := append(g.withRole(preview.LastName), g.withRole(preview.Name)...)
	for _, c := range g.withRole("") {
		if prefixLabels[c.squashed] && len(family) > 0 {
			c.role, c.prefix = family[0].role, true
		}
	}
}

// guessIdentity finds by their values the columns that no label names.
func (g *grid) guessIdentity() {
	isNamed := func(c *column) bool { return isNameRole(c.role) && !c.values.isEmpty() }
	g.guessAddresses()
	if !slices.ContainsFunc(g.columns, isNamed) {
		g.guessNames()
	}
	g.guessRestOfName()
	if !slices.ContainsFunc(g.withRole(preview.Number), func(c *column) bool { return !c.values.isEmpty() }) {
		g.guessIDs(slices.IndexFunc(g.columns, isNamed))
	}
	g.doubtCountedIDs()
	if who := g.identity(); slices.ContainsFunc(g.body, who.isMissingFrom) {
		g.guessUsernames()
	}
}

// unlabelled returns the columns without a role whose labels tell nothing either way.
func (g *grid) unlabelled() []*column {
	return slices.DeleteFunc(g.withRole(""), func(c *column) bool {
		title, maximum, _ := cutMaximum(c.label)
		return isDetail(c.label) || isCommentLabel(c.label) || workLabels[c.squashed] || isTotal(c.label) ||
			isResultLabel(c.label) || g.into.hasWork(c.label) || maximum != "" && (c.at > 0 || isResultLabel(title))
	})
}

func (g *grid) guessAddresses() {
	if len(g.withRole(preview.Email)) > 0 {
		return
	}
	for _, c := range append(g.withRole(preview.Username), g.unlabelled()...) {
		if c.values.mostly(addressValue) {
			if c.role == preview.Username {
				c.key = external.Username
			}
			c.role = preview.Email
			return
		}
	}
}

// guessNames takes the first column that looks like names. Beside an id or an address, which would do without
// them, the text could as well be comments or answers, so more is asked of it.
func (g *grid) guessNames() {
	identifiesMost := func(c *column) bool { return identifies(c.role) && c.values.fillsRows() }
	identified := slices.ContainsFunc(g.columns, identifiesMost)
	candidates := g.unlabelled()
	for _, c := range candidates {
		if c.values.looksLikeNames() && anyNameWord.anyOf(words.Split(c.label)) && mostly(c.values.distinct, hasSpace) {
			g.offer(c, preview.Name)
			return
		}
	}
	for _, c := range candidates {
		inFull := mostly(c.values.distinct, hasSpace) || !mostly(c.values.distinct, hasCase)
		switch {
		case !c.values.looksLikeNames() || mostly(c.values.distinct, isVerdict):
			continue
		case !identified, !g.followsScores(c) && !g.isForm() && (inFull || !g.labelled || c.label == ""):
			g.offer(c, preview.Name)
		case g.isForm() && (!inFull || len(words.Split(c.label)) > 2 || strings.Contains(c.label, "?")):
			continue
		case inFull || !g.followsScores(c):
			c.why = whyText
			g.askRole(c, either(g.isForm() || !g.followsScores(c), preview.Name, preview.Ignored)...)
		default:
			continue
		}
		return
	}
	for _, c := range candidates {
		if !identified && c.values.fillsRows() && !c.values.isRecord() && mostly(c.values.distinct, couldBeName) {
			g.offer(c, preview.Name)
			return
		}
	}
}

func hasCase(text string) bool { return strings.ToLower(text) != strings.ToUpper(text) }

// followsScores reports whether a column stands after one that may be scores.
func (g *grid) followsScores(c *column) bool {
	return slices.ContainsFunc(g.columns[:c.at], func(before *column) bool {
		values := &before.values
		return before.role == "" && values.mostly(numberValue) && !values.looksLikeIDs() && !values.countsRows()
	})
}

// guessRestOfName looks beside a lone column of one-word names for their other half.
func (g *grid) guessRestOfName() {
	names := slices.DeleteFunc(slices.Clone(g.columns), func(c *column) bool { return !isNameRole(c.role) })
	if len(names) != 1 || g.isForm() {
		return
	}
	half := names[0]
	isHalf := half.role != preview.Name ||
		!mostly(half.values.distinct, hasSpace) && mostly(half.values.distinct, hasCase)
	for _, c := range g.unlabelled() {
		beside := c.at == half.at+1 || c.at == half.at-1 && half.role != preview.Name
		if !beside || !c.values.looksLikeNames() || namesWork(c.label) {
			continue
		}
		if c.label == "" { // under a merged heading
			c.role = half.role
		} else if c.why = whyText; isHalf {
			g.askRole(c, preview.Name, preview.Ignored)
		}
		return
	}
}

// guessIDs takes the first column that looks like ids. Before the names, any whole numbers that differ will do.
func (g *grid) guessIDs(names int) {
	for _, c := range g.unlabelled() {
		values := &c.values
		leads := c.at < names && !g.isForm() && values.differs(1) && values.fillsRows() && !values.countsRows()
		switch {
		case namesWork(c.label) && (!leads || !values.looksLikeIDs()):
			continue
		case !leads && !values.looksLikeIDs(), g.isForm() && !values.mostly(longIDValue):
			continue
		case values.mostly(codeValue) && (g.followsScores(c) || !mostly(values.distinct, isIDCode)):
			continue
		case values.mostly(longIDValue, codeValue), leads && values.looksLikeIDs():
			g.offer(c, preview.Number)
		case g.followsScores(c):
			continue
		default:
			g.askRole(c, preview.Number, preview.Scores, preview.Ignored)
		}
		return
	}
}

var isIDCode = regexp.MustCompile(`^\pL{0,3}-?\d{4,}\pL?$`).MatchString

// doubtCountedIDs asks about a bare "ID" of 1, 2, 3, which the next file may give to other students.
func (g *grid) doubtCountedIDs() {
	for _, c := range g.withRole(preview.Number) {
		counts := c.values.filled > 2 && c.values.differs(1) && slices.Max(c.values.wholes) == c.values.filled
		if counts && bareIDs[c.squashed] && len(g.identity()) > 1 {
			g.askRole(c, preview.Number, preview.Ignored)
		}
	}
}

// guessUsernames falls back on a label such as "github_username", when some rows have nothing else.
func (g *grid) guessUsernames() {
	for _, c := range g.withRole("") {
		if strings.HasSuffix(c.squashed, "username") && len(g.withRole(preview.Username)) == 0 {
			c.role = preview.Username
		}
	}
}
