package model

import (
	"cmp"
	"slices"

	"gradebook/internal/order"
)

// MasteryResult is a student's results on the standards, with all their working.
type MasteryResult struct {
	// Standards has an entry for each standard, in the book's order.
	Standards []StandardResult
	// Rated counts the standards without children that have a result.
	Rated int
	// Letter is empty if nothing is rated, or no row is met.
	Letter string
	// Tries has an entry for each of the course's rows of letters, up to the one that gave Letter.
	Tries []LetterTry
}

// LetterTry is how the Rated standards stand against one row of letters.
type LetterTry struct {
	Row MasteryLetter
	// Reaching counts those at the row's level or above, and UnderFloor those under its floor.
	Reaching, UnderFloor int
	Met                  bool
}

// StandardResult is the working for one standard.
type StandardResult struct {
	// Level is the result to two places, or null for none.
	Level NullDecimal
	// Name is that of the highest of the course's named levels that the exact result reaches, or empty.
	Name string
	// Evidence has the ratings that count, oldest first. A standard with children has none.
	Evidence []Evidence
	// Children are indexes into MasteryResult.Standards, and must not be changed.
	Children []int

	exact ratio
}

// Evidence is one rating that counts.
type Evidence struct {
	// Work is an index into the book's assignments.
	Work  int
	Level Decimal
	// FromPicks says that no rating was entered, and the work's rubric gave this one.
	FromPicks bool
	// Used is false if the method passes over it: it is not the latest, say, or is under mastery.
	Used bool
}

// Reaches reports whether there is a result, and it is exactly at the level or above.
func (r *StandardResult) Reaches(level Decimal) bool {
	return r.Level.Valid && r.exact.compare(whole(level)) >= 0
}

// Fine is the result to four places, for showing why one that rounds to a level does not reach it.
func (r *StandardResult) Fine() NullDecimal {
	if !r.Level.Valid {
		return NullDecimal{}
	}
	return Some(r.exact.rounded())
}

// masteryPlan is what a Grader works out once about the standards.
type masteryPlan struct {
	rules      Mastery
	standardAt map[string]int
	children   [][]int
	top        []int
	// workInOrder has the indexes of the work that is not omitted, in the order of its ratings.
	workInOrder []int
}

func planMastery(book *Book) *masteryPlan {
	plan := &masteryPlan{
		rules:      book.Course.Mastery.OrDefault(),
		standardAt: make(map[string]int, len(book.Standards)), children: make([][]int, len(book.Standards)),
	}
	for i := range book.Standards {
		plan.standardAt[book.Standards[i].ID] = i
	}
	// In a book that is not valid, a circle of standards is under no top one, and so has no results.
	for i := range book.Standards {
		if parent, found := plan.standardAt[book.Standards[i].Parent]; found {
			plan.children[parent] = append(plan.children[parent], i)
		} else {
			plan.top = append(plan.top, i)
		}
	}
	for i := range book.Assignments {
		if !book.Assignments[i].Omit {
			plan.workInOrder = append(plan.workInOrder, i)
		}
	}
	const undated = "~" // which is after any digit
	order.By(plan.workInOrder, func(a, b int) int {
		return cmp.Compare(cmp.Or(book.Assignments[a].Due, undated), cmp.Or(book.Assignments[b].Due, undated))
	})
	return plan
}

// Mastery returns the student's results on every standard, and the letter that they earn.
func (g *Grader) Mastery(student string) MasteryResult {
	plan := g.sources.masteryPlan()
	result := MasteryResult{Standards: make([]StandardResult, len(g.book.Standards))}
	for _, work := range plan.workInOrder {
		g.gatherEvidence(plan, result.Standards, work, student)
	}
	for _, standard := range plan.top {
		plan.total(&result, standard)
	}
	for i := 0; i < len(plan.rules.Letters) && result.Rated > 0 && result.Letter == ""; i++ {
		result.try(plan.rules.Letters[i])
	}
	return result
}

func (g *Grader) gatherEvidence(plan *masteryPlan, results []StandardResult, work int, student string) {
	a := &g.book.Assignments[work]
	if g.book.Scores[Cell{a.ID, student}].Value.Mark == Excused {
		return
	}
	add := func(standard string, level NullDecimal, fromPicks bool) {
		at, found := plan.standardAt[standard]
		if !found || !level.Valid || len(plan.children[at]) > 0 {
			return
		}
		if earlier := results[at].Evidence; len(earlier) == 0 || earlier[len(earlier)-1].Work != work {
			results[at].Evidence = append(earlier, Evidence{Work: work, Level: level.Decimal, FromPicks: fromPicks})
		}
	}
	for _, rating := range g.book.Ratings.Under(student, a.ID) {
		add(rating.Standard, rating.Level, false)
	}
	rubric := g.work[work].source.rubric
	for i := 0; rubric != nil && i < len(rubric.Criteria); i++ {
		if standard := rubric.Criteria[i].Standard; standard != "" {
			add(standard, g.book.RatingFromPicks(a, student, standard), true)
		}
	}
}

func (p *masteryPlan) total(all *MasteryResult, standard int) {
	result := &all.Standards[standard]
	var found bool
	if result.Children = p.children[standard]; len(result.Children) > 0 {
		sum, count := whole(0), Decimal(0)
		for _, child := range result.Children {
			if p.total(all, child); all.Standards[child].Level.Valid {
				sum, count = sum.plus(all.Standards[child].exact), count+1
			}
		}
		if found = count > 0; found {
			result.exact = sum.over(whole(count))
		}
	} else if result.exact, found = p.rules.combine(result.Evidence); found {
		all.Rated++
	}
	if !found {
		return
	}
	result.Level = result.exact.fraction().shown(2)
	for _, named := range slices.Backward(p.rules.Levels) {
		if result.Reaches(named.Level) {
			result.Name = named.Name
		}
	}
}

func (r *MasteryResult) try(row MasteryLetter) {
	try := LetterTry{Row: row}
	for i := range r.Standards {
		standard := &r.Standards[i]
		if !standard.Level.Valid || len(standard.Children) > 0 {
			continue
		}
		if standard.Reaches(row.Level) {
			try.Reaching++
		}
		if !standard.Reaches(row.Floor) {
			try.UnderFloor++
		}
	}
	if try.Met = try.UnderFloor == 0 && Decimal(try.Reaching)*hundred >= row.Share*Decimal(r.Rated); try.Met {
		r.Letter = row.Letter
	}
	r.Tries = append(r.Tries, try)
}
