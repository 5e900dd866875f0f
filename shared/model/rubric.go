package model

import "strings"

// Limits on one rubric.
const (
	MaxCriteria = 30
	MaxLevels   = 12 // in a criterion, and likewise a course's named levels of mastery
)

// Rubric scores work by a level for each of its criteria. Any number of assignments can use it.
type Rubric struct {
	ID       string      `json:"id" persist:",key,generated" posted:"always"`
	Name     string      `json:"name" posted:"always"`
	Criteria []Criterion `json:"criteria,omitzero" posted:"always"`
	Position int         `json:"position,omitzero" posted:"always"`
}

// Criterion is one row of a rubric. Its ID is unique in the rubric.
type Criterion struct {
	ID          string `json:"id" posted:"always"`
	Name        string `json:"name" posted:"always"`
	Description string `json:"description,omitzero" posted:"always"`
	// Standard is the id of the standard that a pick also rates, or empty.
	Standard string  `json:"standard,omitzero" posted:"always"`
	Levels   []Level `json:"levels,omitzero" posted:"always"`
}

// Level is one choice for a criterion. Its ID is unique in the criterion.
type Level struct {
	ID          string  `json:"id" posted:"always"`
	Name        string  `json:"name" posted:"always"`
	Description string  `json:"description,omitzero" posted:"always"`
	Points      Decimal `json:"points" posted:"always"`
	// Rating is what it gives the criterion's standard. Points stand in for it if it is absent.
	Rating NullDecimal `json:"rating,omitzero" posted:"always"`
}

// Pick is what a marker has said of one criterion of one student's work. One whose criterion
// or level is not in the work's rubric is kept and passed over, so that undoing a change brings it back.
type Pick struct {
	// ID is "<assignment id>:<student id>:<criterion id>".
	ID         string `json:"id,omitzero" persist:",key" posted:"always"`
	Assignment string `json:"assignment" persist:",parent=assignment,derived" posted:"always"`
	Student    string `json:"student" persist:",parent=student,derived" posted:"always"`
	Criterion  string `json:"criterion" persist:",derived" posted:"always"`
	// Level is the id of the chosen level, or empty.
	Level   string `json:"level,omitzero" posted:"always"`
	Comment string `json:"comment,omitzero" posted:"always"`
}

// Derive fills in Assignment, Student and Criterion from the ID.
func (p *Pick) Derive() { p.Assignment, p.Student, p.Criterion = cutInThree(p.ID) }

func cutInThree(id string) (first, second, third string) {
	first, rest, _ := strings.Cut(id, ":")
	second, third, _ = strings.Cut(rest, ":")
	return first, second, third
}

func (p *Pick) join() { p.ID = p.Assignment + ":" + p.Student + ":" + p.Criterion }

// IsEmpty reports whether nothing has been said.
func (p Pick) IsEmpty() bool { return p.Level == "" && p.Comment == "" }

// Pick returns what has been said of a criterion in a cell, which may be nothing.
func (b *Book) Pick(cell Cell, criterion string) Pick {
	blank := Pick{Assignment: cell.Assignment, Student: cell.Student, Criterion: criterion}
	blank.join()
	return b.Picks.Get(blank.Student, blank.ID, blank)
}

// SetPick puts the pick in place of any for the same cell and criterion.
func (b *Book) SetPick(pick Pick) {
	pick.join()
	b.Picks.Put(pick.Student, pick.ID, &pick)
}

// Rubric returns the book's own rubric with that id, or nil.
func (b *Book) Rubric(id string) *Rubric {
	for i := range b.Rubrics {
		if b.Rubrics[i].ID == id {
			return &b.Rubrics[i]
		}
	}
	return nil
}

// Criterion returns the rubric's own criterion with that id, or nil. The rubric may be nil.
func (r *Rubric) Criterion(id string) *Criterion {
	for i := 0; r != nil && i < len(r.Criteria); i++ {
		if r.Criteria[i].ID == id {
			return &r.Criteria[i]
		}
	}
	return nil
}

// Level returns the criterion's own level with that id, or nil. The criterion may be nil.
func (c *Criterion) Level(id string) *Level {
	for i := 0; c != nil && i < len(c.Levels); i++ {
		if c.Levels[i].ID == id {
			return &c.Levels[i]
		}
	}
	return nil
}

// Most is the points of the criterion's greatest level.
func (c *Criterion) Most() (most Decimal) {
	for i := range c.Levels {
		if i == 0 || c.Levels[i].Points > most {
			most = c.Levels[i].Points
		}
	}
	return most
}

// Most is the sum of each criterion's greatest level.
func (r *Rubric) Most() (most Decimal) {
	for i := range r.Criteria {
		most += r.Criteria[i].Most()
	}
	return most
}

// RubricResult is how far one cell has been marked by its work's rubric.
type RubricResult struct {
	// Points is the sum of the picked levels, and Most the rubric's.
	Points, Most Decimal
	// Picked counts the criteria that have a level, of all the Criteria.
	Picked, Criteria int
}

// Scores reports whether the picks give the cell points: every criterion has one, and there are points to be had.
func (r RubricResult) Scores() bool { return r.Picked == r.Criteria && r.Most > 0 }

// RubricResult adds up a student's picks for the work. It is zero if the work has no rubric.
func (b *Book) RubricResult(work *Assignment, student string) RubricResult {
	return b.addPicks(b.Rubric(work.Rubric), Cell{work.ID, student})
}

func (b *Book) addPicks(rubric *Rubric, cell Cell) RubricResult {
	if rubric == nil {
		return RubricResult{}
	}
	result := RubricResult{Most: rubric.Most(), Criteria: len(rubric.Criteria)}
	for _, pick := range b.Picks.Under(cell.Student, cell.Assignment) {
		if level := rubric.Criterion(pick.Criterion).Level(pick.Level); level != nil {
			result.Points += level.Points
			result.Picked++
		}
	}
	return result
}
