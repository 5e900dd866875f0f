package exchange

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/internal/sheetcsv"
	"gradebook/server/internal/exchange/table"
	"gradebook/shared/model"
)

// recognise returns the layout of the system that wrote the grid.
func (g *grid) recognise() layout {
	for _, system := range []layout{
		{"gradebook spreadsheet", isOwn, prepareOwn, classifyByPointsRow},
		{"OneRoster class list", isOneRosterUsers, prepareOneRosterUsers, ignoreDetail},
		{"PowerTeacher", isPowerTeacher, preparePowerTeacher, classifyPowerTeacher},
		{"Brightspace", isBrightspace, nil, classifyBrightspace},
		{"Blackboard", isBlackboard, nil, classifyBlackboard},
		{"Gradescope", isGradescope, nil, classifyGradescope},
		{"Gradescope", isGradescopeAssignment, nil, classifyGradescopeAssignment},
		{"Canvas", isCanvas, prepareCanvas, classifyCanvas},
		{"Moodle", isMoodle, nil, classifyMoodle},
		{"Google Classroom", isClassroom, nil, classifyClassroom},
	} {
		if system.recognises(g) {
			return system
		}
	}
	return layout{name: homeMade, prepare: prepareHomeMade}
}

func (g *grid) anyLabel(pattern *regexp.Regexp) bool {
	return slices.ContainsFunc(g.columns, func(c *column) bool { return pattern.MatchString(c.label) })
}

// assign gives the role to the first column with the squashed label, and to no other.
func (g *grid) assign(label string, role preview.Role, key string) {
	c := g.find(label)
	if c == nil {
		return
	}
	for _, other := range g.withRole(role) {
		other.ignore(whyDetail)
	}
	c.role, c.key, c.why = role, key, ""
}

// firstRows returns the rows just below the header, where systems describe the assignments.
func (g *grid) firstRows() []table.Row { return g.body[:min(len(g.body), 4)] }

func ignoreDetail(_ *grid, c *column) { c.ignore(whyDetail) }

func isOwn(g *grid) bool {
	return g.has(squash(sheetcsv.KeyLabel)) && g.has(squash(sheetcsv.NameLabel))
}

// prepareOwn trusts only the fixed columns, since an assignment may be called anything.
func prepareOwn(g *grid) {
	g.carriesMarks = true
	var key *column
	for _, c := range g.columns {
		if c.role, c.why = "", ""; c.squashed == squash(sheetcsv.KeyLabel) {
			key = c
		}
	}
	key.role = preview.SystemKey
	g.assign(squash(sheetcsv.NameLabel), preview.Name, "")
	g.assign(squash(sheetcsv.NumberLabel), preview.Number, "")
	g.assign(squash(sheetcsv.EmailLabel), preview.Email, "")
	g.assign(squash(sheetcsv.SectionLabel), preview.Section, "")
	// A semicolon shows that a spreadsheet has saved the file again in its own style.
	g.style.point = g.style.separator == ','
}

func classifyByPointsRow(g *grid, c *column) {
	if maximum := g.points.Cell(c.at); isNumber(maximum) {
		c.takeScores(oneLine(c.header), maximum)
	}
}

func isOneRosterUsers(g *grid) bool { return g.has("sourcedid") && g.has("givenname", "familyname") }

func prepareOneRosterUsers(g *grid) {
	g.assign("sourcedid", preview.SystemKey, KeyOneRoster)
	g.assign("identifier", preview.Number, "")
	if !g.has("role") {
		notice(&g.report, "This users.csv does not say who is a student, so staff may be listed too. Import the whole zip file to leave them out.")
	}
}

func isClassroom(g *grid) bool {
	who := g.identity()
	if len(who) != 3 || len(g.withRole(preview.Email)) != 1 {
		return false
	}
	var kinds []rowKind
	for _, row := range g.firstRows() {
		kinds = append(kinds, labelKind(strings.Join(who.filled(row), " ")))
	}
	return slices.Contains(kinds, dueRow) && slices.Contains(kinds, pointsRow)
}

func classifyClassroom(g *grid, c *column) {
	if !isPlainTotal(c.label) {
		classifyByPointsRow(g, c)
	}
}

var gradescopeEnding = regexp.MustCompile(`(?i)^(.+?)\s*-?\s*(max points|submission time|lateness\W*h\W*m\W*s\W*)$`)

func isGradescope(g *grid) bool {
	return slices.ContainsFunc(g.columns, func(c *column) bool {
		stem, found := strings.CutSuffix(c.squashed, "maxpoints")
		return found && stem != "" && g.has(stem+"submissiontime", stem+"latenesshms")
	})
}

func classifyGradescope(g *grid, c *column) {
	parts := gradescopeEnding.FindStringSubmatch(c.label)
	switch {
	case g.has(c.squashed + "maxpoints"):
		c.takeScores(c.label, "")
	case parts != nil && strings.EqualFold(parts[2], "max points"):
		// Two assignments may share a name, so the neighbour comes first.
		if c.role, c.of = preview.Maximum, g.find(squash(parts[1])); c.at > 0 && g.columns[c.at-1].squashed == squash(parts[1]) {
			c.of = g.columns[c.at-1]
		}
	default:
		c.ignore(whyDetail)
	}
}

func isGradescopeAssignment(g *grid) bool {
	return g.has("totalscore") && g.has("maxpoints") && g.has("status", "submissionid")
}

func classifyGradescopeAssignment(g *grid, c *column) {
	switch c.squashed {
	case "totalscore":
		c.takeScores(cmp.Or(strings.TrimSuffix(g.title, " scores"), c.label), "")
	case "maxpoints":
		c.role, c.of = preview.Maximum, g.find("totalscore")
	default:
		c.ignore("one question's part of the score, or a detail")
	}
}

// PowerTeacherLabels returns the labels of the lines above a PowerTeacher template's scores.
func PowerTeacherLabels() []string {
	return []string{"Teacher Name:", "Class:", "Assignment Name:", "Due Date:", "Points Possible:", "Extra Points:", "Score Type:"}
}

// fact returns what stands beside a label above the header.
func (g *grid) fact(label string) string {
	for _, row := range g.above {
		if at := slices.IndexFunc(row.Cells, func(cell string) bool { return squash(cell) == squash(label) }); at >= 0 {
			return oneLine(cmp.Or(row.Cell(at+1), row.Cell(at-1)))
		}
	}
	return ""
}

func isPowerTeacher(g *grid) bool { return g.has("score") && g.fact("Assignment Name") != "" }

func preparePowerTeacher(g *grid) {
	c := g.find("score")
	c.work.Name, c.work.Due, c.maximum = g.fact("Assignment Name"), g.fact("Due Date"), maximumIn(g.fact("Points Possible"))
	c.work.percents = strings.HasPrefix(squash(g.fact("Score Type")), "percent")
	var facts []string
	for _, label := range PowerTeacherLabels() {
		facts = append(facts, g.fact(label))
	}
	keep(&c.work.External, KeyPowerTeacher, strings.Join(facts, "\n"))
	for _, name := range g.withRole(preview.Name) {
		name.key = KeyPowerTeacher
	}
	g.course.Name, g.above = g.fact("Class"), nil
}

func classifyPowerTeacher(g *grid, c *column) {
	if c == g.find("score") {
		c.role = preview.Scores
	} else {
		c.ignore(whyDetail)
	}
}

var (
	brightspaceItem  = regexp.MustCompile(`(?i)^(.+?) Points Grade\s*(?:<(.*)>)?$`)
	brightspaceField = regexp.MustCompile(`(?i)\b(Max ?Points|Category ?Weight|Category|Weight)\s*:`)
)

func isBrightspace(g *grid) bool {
	return g.has("endoflineindicator") || g.has("orgdefinedid", "username") && g.anyLabel(brightspaceItem)
}

func classifyBrightspace(g *grid, c *column) {
	parts := brightspaceItem.FindStringSubmatch(c.label)
	if parts == nil {
		c.ignore("not an item's points")
		return
	}
	fields := map[string]string{}
	values := brightspaceField.Split(parts[2], -1)
	for i, name := range brightspaceField.FindAllString(parts[2], -1) {
		fields[squash(name)] = strings.TrimSpace(values[i+1])
	}
	c.takeScores(parts[1], maximumIn(fields["maxpoints"]))
	keep(&c.work.External, KeyBrightspace, parts[1]+" Points Grade")
	weight := fields["categoryweight"]
	if c.work.category.Name = fields["category"]; fields["category"] == "" && fields["weight"] != "" {
		// An item outside the categories has a share of the grade to itself.
		c.work.category.Name, weight = parts[1], fields["weight"]
	} else if fields["weight"] != "" {
		notice(&g.report, "Within a category, work counts by its points here, not by Brightspace's item weights, so totals may differ.")
	}
	if isNumber(weight) {
		c.work.category.Weight, _, _ = g.style.parse(weight, model.Some(100*model.One))
	}
}

var (
	// The words in the brackets are translated; the punctuation is not.
	blackboardItem = regexp.MustCompile(`^(.*?)\s*\[[^\[\]:]*:\s*([^\d\]]*)` + numberPattern + `\s*([^\]]*)\]\s*(?:\|\s*\w+)?$`)
	blackboardKey  = regexp.MustCompile(`^(.+?)\s*\|\s*\d+$`)
)

func isBlackboard(g *grid) bool {
	return len(g.withRole(preview.Username)) > 0 && (g.anyLabel(blackboardItem) || g.has("lastaccess")) || g.anyLabel(blackboardKey) && g.anyLabel(blackboardItem)
}

func classifyBlackboard(g *grid, c *column) {
	parts := blackboardItem.FindStringSubmatch(c.label)
	if parts == nil {
		if parts = blackboardKey.FindStringSubmatch(c.label); parts == nil {
			return
		}
		parts = append(parts, "", "", "")
	}
	title, upTo, maximum, display := parts[1], parts[2], parts[3], squash(parts[4])
	c.takeScores(title, maximum)
	if blackboardKey.MatchString(c.label) {
		keep(&c.work.External, KeyBlackboard, c.header)
	}
	switch found := g.content(c); {
	case upTo != "", isPlainTotal(title):
		c.ignore(whyTotal)
	case strings.HasPrefix(display, "text"), isText(found, false) && found.numbers == 0:
		c.ignore(whyText)
	case percentWords[display] && found.outOf == "" && !g.fits(c, maximum):
		c.work.percents = true
		notice(&g.report, "The scores for %s are read as percentages of its maximum.", quote(title))
	}
}
