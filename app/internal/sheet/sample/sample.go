// Package sample makes up a class for a newcomer to try.
package sample

import (
	"strconv"
	"time"

	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet/stats"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// The sample's students are invented.
var sampleNames = []string{
	"Ada Tamberlin", "Amara Okonedo", "Beatriz Salvaterra", "Bram Veldhuis", "Caleb Northrop",
	"Chloé Marchetti", "Dev Raghunath", "Elif Karadeniz", "Emeka Adeyinka", "Farah Haddadi",
	"Finn O'Dwyer", "Grace Lindqvist", "Hana Morikawa", "Ibrahim Sesayo", "Isla Penhallow",
	"Jonah Whitlocke", "Kai Makoa-Lee", "Leila Farrokhi", "Luca Brennholt", "Mateo Quintanar",
	"Milo Reyne", "Nadia Volkonska", "Noah Ashgrove", "Priya Vellanki", "Quinn Halloway",
	"Sofía Ibarrondo", "Tuan Phamley", "Zoë Castellane",
}

var sampleWork = []struct {
	name     message.Key
	category string
	points   model.Decimal
}{
	{"Lab safety", "homework", 10},
	{"Microscopes", "labs", 25},
	{"Cell parts", "homework", 10},
	{"Cells quiz", "quizzes", 20},
	{"Osmosis", "labs", 25},
	{"Membranes", "homework", 10},
	{"Cells test", "tests", 100},
	{"Enzymes", "labs", 25},
	{"Energy reading", "homework", 10},
	{"Energy quiz", "quizzes", 20},
	{"Energy test", "tests", 100},
	{"Mitosis", "homework", 10},
	{"Onion root tips", "labs", 25},
	{"Division quiz", "quizzes", 20},
	{"Punnett squares", "homework", 10},
	{"DNA extraction", "labs", 25},
	{"Genetics quiz", "quizzes", 20},
	{"Pedigrees", "homework", 10},
	{"Genetics test", "tests", 100},
	{"Final project", "labs", 50},
}

// Book returns a class part of the way through a term that ends soon after today.
func Book(today time.Time) *model.Book {
	const graded, daysApart = 17, 5
	book := &model.Book{
		Course: model.Course{
			Name: say.Text("Biology (sample)"), Weighting: model.ByCategories,
			Late: model.LatePolicy{Percent: 10 * model.One},
		},
		Periods: []model.Period{
			{ID: "q1", Name: say.Text("Quarter 1"), Weight: 50 * model.One},
			{ID: "q2", Name: say.Text("Quarter 2"), Weight: 50 * model.One},
		},
		Categories: []model.Category{
			{ID: "homework", Name: say.Text("Homework"), Weight: 20 * model.One, DropLowest: 1},
			{ID: "labs", Name: say.Text("Labs"), Weight: 25 * model.One},
			{ID: "quizzes", Name: say.Text("Quizzes"), Weight: 20 * model.One},
			{ID: "tests", Name: say.Text("Tests"), Weight: 35 * model.One},
		},
	}
	for i, work := range sampleWork {
		book.Assignments = append(book.Assignments, model.Assignment{
			ID: "a" + strconv.Itoa(i+1), Name: say.Text(work.name), Points: work.points * model.One,
			Category: work.category, Period: book.Periods[i/11].ID, Hidden: i == len(sampleWork)-1,
			Due: today.AddDate(0, 0, (i-graded)*daysApart).Format(time.DateOnly),
		})
	}
	dice := dice(7)
	for i, name := range sampleNames {
		student := model.Student{
			ID: "s" + strconv.Itoa(i+1), Name: name, Number: strconv.Itoa(40100 + 7*i),
			Section: say.Text("Block {{letter}}", string(rune('A'+i%2))),
		}
		book.Students = append(book.Students, student)
		ability := 100 - dice.roll(20) - dice.roll(2)*dice.roll(32)
		for column, assignment := range book.Assignments[:graded+1-min(i/9, 1)] {
			if i%13 == 6 && column == graded-stats.RecentWork {
				ability -= 22
			}
			score := model.Cell{Assignment: assignment.ID, Student: student.ID}.Blank()
			score.Value = dice.score(ability, assignment)
			if score.Value.Mark == model.Excused {
				score.Comment = say.Text("Away at the regional science fair.")
			}
			book.SetScore(score)
		}
	}
	addAttendance(book, today)
	addRubric(book) // first, so that its picks give the ratings for its work
	addStandards(book)
	return book
}

// dice gives the same rolls on every device.
type dice uint32

func (d *dice) roll(sides int) int {
	*d = *d*1664525 + 1013904223
	return int(*d>>16) % sides
}

func (d *dice) score(ability int, assignment model.Assignment) model.Value {
	percent := min(ability+d.roll(21)-10, 100)
	halves := (assignment.Points/model.One*model.Decimal(percent) + 25) / 50
	value := model.Value{Points: model.Some(halves * model.One / 2)}
	switch luck := d.roll(100); {
	case luck < 1:
		return model.Value{Mark: model.Excused}
	case assignment.Category == "tests":
	case luck < 1+(100-ability)/7:
		return model.Value{Mark: model.Missing}
	case luck > 97:
		value.Mark = model.Late
	}
	return value
}
