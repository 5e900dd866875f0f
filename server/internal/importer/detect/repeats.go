package detect

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
)

// What to do with one student's several rows.
const (
	keepHighest = "highest"
	keepLatest  = "latest"
	keepEach    = "each"
)

// repeat is some rows that have an address, an id or a name in common.
type repeat struct {
	shared string
	rows   []formats.Row
	// sameName says that the rows do not name different people.
	sameName bool
}

// settleRepeats asks which row counts where a student has several, as after taking a quiz again.
func (g *grid) settleRepeats() {
	if len(g.withRole(preview.SystemKey)) > 0 {
		return
	}
	keyOf := func(p Person) string { return cmp.Or(p.Email, p.Number, p.External[external.Username]) }
	if !g.oneWork {
		keyOf = func(p Person) string { return p.Email } // one id twice is refused, as a slip
	}
	var same, others []repeat
	for _, r := range g.repeatsBy(keyOf) {
		if r.sameName {
			same = append(same, r)
		} else {
			others = append(others, r) // siblings, perhaps
		}
	}
	// In a sheet with several columns of scores, each row may have some that the other lacks.
	g.askWhichRow("repeats", same, len(g.withRole(preview.Scores)) < 2)
	g.askWhichRow("shared-address", others, false)
	if g.oneWork {
		g.askWhichRow("namesakes", g.repeatsBy(func(p Person) string {
			if keyOf(p) != "" {
				return ""
			}
			return p.Name
		}), false)
	}
}

func (g *grid) repeatsBy(keyOf func(Person) string) []repeat {
	var all []repeat
	who, places := g.identity(), map[string]int{}
	for _, row := range g.students {
		p := who.person(row)
		key := strings.ToLower(keyOf(p))
		if at, seen := places[key]; seen {
			r := &all[at]
			r.rows, r.sameName = append(r.rows, row), r.sameName && couldBeOnePerson(who.person(r.rows[0]), p)
		} else if key != "" {
			places[key], all = len(all), append(all, repeat{keyOf(p), []formats.Row{row}, true})
		}
	}
	return slices.DeleteFunc(all, func(r repeat) bool { return len(r.rows) < 2 })
}

// couldBeOnePerson allows for a name that was typed in full once and shortened once.
func couldBeOnePerson(a, b Person) bool {
	within := func(part, whole string) bool {
		list := words.Split(whole)
		return !slices.ContainsFunc(words.Split(part), func(word string) bool { return !slices.Contains(list, word) })
	}
	sameID := a.Number == "" || b.Number == "" || strings.EqualFold(a.Number, b.Number)
	return sameID && (a.Nameless || b.Nameless || within(a.Name, b.Name) || within(b.Name, a.Name))
}

// askWhichRow asks once for all the repeats, and skips the rows that do not count.
func (g *grid) askWhichRow(topic string, repeats []repeat, assumeOne bool) {
	if len(repeats) == 0 {
		return
	}
	options := []preview.Option{option(keepLatest, "The latest")}
	if len(g.withRole(preview.Scores)) == 1 {
		options = slices.Insert(options, 0, option(keepHighest, "The one with the highest score"))
	}
	if each := option(keepEach, "Each: they are different students"); assumeOne {
		options = append(options, each)
	} else {
		options = slices.Insert(options, 0, each)
	}
	first := repeats[0]
	text := message.Plural(len(repeats), "{{shared}} is in both {{first}} and {{second}}. Which counts?",
		"{{shared}} is in both {{first}} and {{second}}, "+
			"and {{count}} students in all come more than once. Which counts?",
		first.shared, g.rowName(first.rows[0].Number), g.rowName(first.rows[1].Number))
	answer := g.ask(topic, nil, text, options...)
	if answer == keepEach {
		return
	}
	dropped := map[int]bool{}
	for _, r := range repeats {
		kept := g.rowThatCounts(r.rows, answer)
		for _, row := range r.rows {
			if dropped[row.Number] = row.Number != kept.Number; dropped[row.Number] {
				why := message.New("the same student as {{kept}}, which counts instead", g.rowName(kept.Number))
				g.Report.AddSkip(labelled(g.rowName(row.Number), r.shared), why, true)
			}
		}
	}
	g.students = slices.DeleteFunc(g.students, func(row formats.Row) bool { return dropped[row.Number] })
}

// rowThatCounts never prefers an attempt without a score to one that has a score.
func (g *grid) rowThatCounts(rows []formats.Row, answer string) formats.Row {
	scores := g.withRole(preview.Scores)
	clock := slices.IndexFunc(g.columns, func(c *column) bool { return c.values.mostly(stampValue) })
	best := rows[0]
	for _, row := range rows[1:] {
		order := 0
		if len(scores) == 1 {
			order = g.compareScores(row.Cell(scores[0].at), best.Cell(scores[0].at), answer == keepHighest)
		}
		if cmp.Or(order, compareStamps(row.Cell(clock), best.Cell(clock))) >= 0 {
			best = row
		}
	}
	return best
}

// compareScores ranks any number above none, and numbers by their size if that matters.
func (g *grid) compareScores(a, b string, bySize bool) int {
	first, second := readCell(a), readCell(b)
	if first.number == "" || second.number == "" {
		return cmp.Compare(min(len(first.number), 1), min(len(second.number), 1))
	}
	if !bySize {
		return 0
	}
	return cmp.Compare(g.size(first.number), g.size(second.number))
}

// compareStamps orders two times. Where their dates could be read in two ways it calls them level,
// which leaves the order of the rows to decide.
func compareStamps(a, b string) int {
	dayA, secondsA := splitStamp(a)
	dayB, secondsB := splitStamp(b)
	if dayA == dayB {
		return cmp.Compare(secondsA, secondsB)
	}
	if dayA, dayB = readDate(dayA), readDate(dayB); dayA == "" || dayB == "" {
		return 0
	}
	return cmp.Compare(dayA, dayB)
}

func splitStamp(text string) (day string, seconds int) {
	parts := stampParts.FindStringSubmatch(text)
	if parts == nil {
		return text, 0
	}
	for _, part := range parts[2:5] {
		n, _ := strconv.Atoi(part)
		seconds = seconds*60 + n
	}
	const halfDay = 12 * 60 * 60
	switch strings.ToLower(parts[5]) {
	case "a":
		seconds %= halfDay
	case "p":
		seconds = seconds%halfDay + halfDay
	}
	return parts[1], seconds
}
