package model_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gradebook/shared/model"
)

var methods = []model.MasteryMethod{
	model.Latest, model.Highest, model.Average, model.Median, model.Mode,
	model.Recent, model.Weighted, model.Decaying, model.NMastery,
}

// randomMasteryBook has one student, graded by points, and the standards t0 and t1 inside p.
func randomMasteryBook(r *rand.Rand) *model.Book {
	upTo := func(n int) model.Decimal { return model.Decimal(r.IntN(n+1)) * model.One }
	day := func() string { return fmt.Sprint("2026-09-1", r.IntN(6)) }
	book := &model.Book{
		Course: model.Course{Name: "C", Weighting: model.ByPoints,
			Attendance: model.AttendanceRules{Late: model.Some(upTo(100)), FreeAbsences: r.IntN(3)},
			Mastery: model.Mastery{
				Method: methods[r.IntN(len(methods))], Weight: model.Some(upTo(100)), Count: 1 + r.IntN(3),
				At: model.Some(upTo(4)),
			}},
		Periods:  []model.Period{{ID: "q", Name: "Q", Starts: "2026-09-12", Ends: "2026-09-14"}},
		Students: []model.Student{{ID: "s", Name: "S"}},
		Standards: []model.Standard{
			{ID: "t0", Name: "T", Parent: "p"}, {ID: "t1", Name: "U", Parent: "p"}, {ID: "p", Name: "P"},
		},
		Rubrics: []model.Rubric{{ID: "r", Name: "R"}},
	}
	for _, id := range []string{"c0", "c1"} {
		levels := []model.Level{{ID: "0", Points: upTo(7)}, {ID: "1", Points: model.One + upTo(4)}}
		book.Rubrics[0].Criteria = append(book.Rubrics[0].Criteria, model.Criterion{ID: id, Levels: levels})
	}
	for i := range r.IntN(30) {
		a := model.Assignment{ID: fmt.Sprint("a", i), Name: "A", Points: upTo(20), Omit: r.IntN(8) == 0,
			Due: []string{"", day()}[r.IntN(2)], Period: []string{"", "q"}[r.IntN(2)]}
		a.Rubric, a.FromAttendance = []string{"", "r"}[r.IntN(2)], r.IntN(4) == 0
		book.Assignments = append(book.Assignments, a)
		score := model.Cell{Assignment: a.ID, Student: "s"}.Blank()
		score.Value = []model.Value{
			{}, {}, {}, {Mark: model.Excused}, {Mark: model.Missing}, {Mark: model.Absent},
			{Points: model.Some(upTo(9))},
		}[r.IntN(7)]
		book.SetScore(score)
		for range 3 {
			n := fmt.Sprint(r.IntN(2))
			book.SetPick(model.Pick{Assignment: a.ID, Student: "s", Criterion: "c" + n, Level: fmt.Sprint(r.IntN(2))})
			level := model.Some(upTo(8) / 2)
			book.SetRating(model.Rating{Assignment: a.ID, Student: "s", Standard: "t" + n, Level: level})
		}
	}
	statuses := []model.AttendanceStatus{"", model.WasPresent, model.WasLate, model.WasAbsent, model.WasExcused}
	for i := range r.IntN(14) {
		meeting := model.Meeting{ID: fmt.Sprint("m", i), Date: day()}
		book.Meetings = append(book.Meetings, meeting)
		book.SetAttendanceMark(model.AttendanceMark{Meeting: meeting.ID, Student: "s", Status: statuses[r.IntN(5)]})
	}
	return book
}

// The naive functions follow the written rules word for word. Nil is no result.

func asRat(d model.Decimal) *big.Rat { return big.NewRat(int64(d), int64(model.One)) }

func naiveMean(values []*big.Rat) *big.Rat {
	if len(values) == 0 {
		return nil
	}
	sum := new(big.Rat)
	for _, value := range values {
		sum.Add(sum, value)
	}
	return sum.Quo(sum, big.NewRat(int64(len(values)), 1))
}

func naiveRatings(book *model.Book, standard string) (levels []*big.Rat) {
	work := slices.Clone(book.Assignments)
	slices.SortStableFunc(work, func(a, b model.Assignment) int { return strings.Compare(a.Due+"9", b.Due+"9") })
	for _, a := range work {
		cell := model.Cell{Assignment: a.ID, Student: "s"}
		excused := book.Score(cell).Value.Mark == model.Excused
		if level := book.Rating(cell, standard).Level; level.Valid && !a.Omit && !excused {
			levels = append(levels, asRat(level.Decimal))
		}
	}
	return levels
}

func naiveResult(rules model.Mastery, levels []*big.Rat) *big.Rat {
	n := len(levels)
	if n == 0 {
		return nil
	}
	sorted := slices.SortedFunc(slices.Values(levels), (*big.Rat).Cmp)
	step := func(soFar, next *big.Rat) *big.Rat {
		gap := new(big.Rat).Sub(next, soFar)
		return gap.Mul(gap, asRat(rules.Weight.Decimal/100)).Add(gap, soFar)
	}
	count := func(level *big.Rat) int {
		return len(slices.DeleteFunc(slices.Clone(levels), func(other *big.Rat) bool { return other.Cmp(level) != 0 }))
	}
	result := levels[0]
	for i, level := range levels[1:] {
		switch {
		case rules.Method == model.Latest, rules.Method == model.Mode && count(level) >= count(result):
			result = level
		case rules.Method == model.Decaying:
			result = step(result, level)
		case rules.Method == model.Weighted:
			result = step(naiveMean(levels[:i+1]), level)
		}
	}
	switch rules.Method {
	case model.Highest:
		return sorted[n-1]
	case model.Average:
		return naiveMean(levels)
	case model.Median:
		return naiveMean(sorted[(n-1)/2 : n/2+1])
	case model.Recent:
		return naiveMean(levels[n-min(n, rules.Count):])
	case model.NMastery:
		mastered := slices.DeleteFunc(sorted, func(level *big.Rat) bool {
			return level.Cmp(asRat(rules.At.Decimal)) < 0
		})
		if len(mastered) < rules.Count {
			return nil
		}
		return naiveMean(mastered)
	}
	return result
}

func naiveAttendance(book *model.Book, inPeriod bool) *big.Rat {
	meetings, free := slices.Clone(book.Meetings), book.Course.Attendance.FreeAbsences
	slices.SortStableFunc(meetings, func(a, b model.Meeting) int { return strings.Compare(a.Date, b.Date) })
	worth := map[model.AttendanceStatus]model.Decimal{
		model.WasPresent: model.One, model.WasLate: book.Course.Attendance.Late.Decimal / 100, model.WasAbsent: 0,
	}
	var shares []*big.Rat
	for _, meeting := range meetings {
		status := book.AttendanceMark(meeting.ID, "s").Status
		outside := inPeriod && (meeting.Date < book.Periods[0].Starts || meeting.Date > book.Periods[0].Ends)
		if share, counts := worth[status]; status == model.WasAbsent && free > 0 {
			free--
		} else if counts && !outside {
			shares = append(shares, asRat(share))
		}
	}
	return naiveMean(shares)
}

func naiveUntypedShare(book *model.Book, a model.Assignment) *big.Rat {
	var points, most model.Decimal
	complete := a.Rubric != ""
	for _, criterion := range book.Rubrics[0].Criteria {
		level := book.Pick(model.Cell{Assignment: a.ID, Student: "s"}, criterion.ID).Level
		if complete = complete && level != ""; complete {
			points += criterion.Levels[level[0]-'0'].Points
			most += max(criterion.Levels[0].Points, criterion.Levels[1].Points)
		}
	}
	switch {
	case complete:
		return big.NewRat(int64(points), int64(most))
	case a.FromAttendance:
		return naiveAttendance(book, a.Period != "")
	}
	return nil
}

func naiveCurrentShare(book *model.Book) *big.Rat {
	score, possible := new(big.Rat), new(big.Rat)
	for _, a := range book.Assignments {
		value, share := book.Score(model.Cell{Assignment: a.ID, Student: "s"}).Value, naiveUntypedShare(book, a)
		switch {
		case a.Omit || value.Mark == model.Excused:
			continue
		case value.Points.Valid || value.Mark == model.Missing:
			score.Add(score, asRat(value.Points.Decimal))
		case share != nil:
			score.Add(score, share.Mul(share, asRat(a.Points)))
		default:
			continue
		}
		possible.Add(possible, asRat(a.Points))
	}
	if possible.Sign() == 0 {
		return nil
	}
	return score.Quo(score, possible)
}

func TestMasteryMatchesANaiveReference(t *testing.T) {
	for seed := range uint64(600) {
		book := randomMasteryBook(rand.New(rand.NewPCG(seed, 15)))
		check := func(what string, got model.NullDecimal, exact *big.Rat, scale int64) {
			var want model.NullDecimal
			if exact != nil { // FloatString rounds an exact half away from zero
				shown, _ := model.ParseDecimal(new(big.Rat).Mul(exact, big.NewRat(scale, 1)).FloatString(2))
				want = model.Some(shown)
			}
			if got != want {
				t.Fatalf("seed %d, %s: got %q, want %q", seed, what, got, want)
			}
		}
		for _, graded := range []*model.Book{book, book.Posted("s")} {
			grader := model.NewGrader(graded)
			check("the grade", grader.Grade(book.Students[0], model.Current).Percent, naiveCurrentShare(book), 100)
			check("attendance", grader.Attendance("s", "", "").Percent, naiveAttendance(book, false), 100)
			results := grader.Mastery("s").Standards
			var children []*big.Rat
			for i, standard := range book.Standards[:2] {
				want := naiveResult(book.Course.Mastery, naiveRatings(book, standard.ID))
				if check(string(book.Course.Mastery.Method), results[i].Level, want, 1); want != nil {
					children = append(children, want)
				}
			}
			check("the parent", results[2].Level, naiveMean(children), 1)
		}
	}
}
