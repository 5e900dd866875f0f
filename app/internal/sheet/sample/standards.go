package sample

import (
	"gradebook/app/internal/say"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

var sampleStandards = []struct {
	id, parent, code string
	name             message.Key
	// work has the places in sampleWork, from 1, of what is rated on it.
	work []int
}{
	{"life", "", "LS", "Life science", nil},
	{"cells", "life", "LS.1", "Relate a cell’s parts to their jobs", []int{2, 4, 7}},
	{"energy", "life", "LS.2", "Trace energy through a cell", []int{8, 10, 11}},
	{"heredity", "life", "LS.3", "Predict how traits are inherited", []int{14, 17, 19}},
	{"practice", "", "SP", "Science practices", nil},
	{"plan", "practice", "SP.1", "Plan a fair test", []int{5, 8, 16}},
	{"argue", "practice", "SP.2", "Argue from evidence", []int{2, 5, 8, 13, 16}},
}

// addStandards rates the work that has points, in step with them. The letter stays the scale's.
func addStandards(book *model.Book) {
	book.Course.Mastery = model.Mastery{Method: model.Decaying, Levels: []model.MasteryLevel{
		{Level: 35 * model.One / 10, Name: say.Text("Advanced")},
		{Level: 25 * model.One / 10, Name: say.Text("Proficient")},
		{Level: 15 * model.One / 10, Name: say.Text("Developing")},
		{Level: 1 * model.One, Name: say.Text("Beginning")},
	}, At: model.Some(25 * model.One / 10)}
	dice := dice(11)
	for _, s := range sampleStandards {
		book.Standards = append(book.Standards,
			model.Standard{ID: s.id, Parent: s.parent, Code: s.code, Name: say.Text(s.name)})
		for _, place := range s.work {
			work := &book.Assignments[place-1]
			work.Standards = append(work.Standards, s.id)
			for _, student := range book.Students {
				cell := model.Cell{Assignment: work.ID, Student: student.ID}
				if points := book.Scores[cell].Value.Points; points.Valid {
					percent := int(points.Decimal*100/work.Points) + dice.roll(13) - 6
					rating := book.Rating(cell, s.id)
					rating.Level = model.Some(model.Decimal(max(1, min((percent-42)/12, 4))) * model.One)
					book.SetRating(rating)
				}
			}
		}
	}
}
