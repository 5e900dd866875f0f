package model

// Standard is something that students are to master. One that has children takes its result from theirs.
type Standard struct {
	ID          string `json:"id" persist:",key,generated" posted:"always"`
	Code        string `json:"code,omitzero" posted:"always"`
	Name        string `json:"name" posted:"always"`
	Description string `json:"description,omitzero" posted:"always"`
	Parent      string `json:"parent,omitzero" persist:",ref=standard" posted:"always"`
	Position    int    `json:"position,omitzero" posted:"always"`
}

// Rating is the level that one student's work showed on one standard. It is kept and
// passed over while the standard has children.
type Rating struct {
	// ID is "<assignment id>:<student id>:<standard id>".
	ID         string      `json:"id,omitzero" persist:",key" posted:"always"`
	Assignment string      `json:"assignment" persist:",parent=assignment,derived" posted:"always"`
	Student    string      `json:"student" persist:",parent=student,derived" posted:"always"`
	Standard   string      `json:"standard" persist:",parent=standard,derived" posted:"always"`
	Level      NullDecimal `json:"level,omitzero" posted:"always"`
}

// Derive fills in Assignment, Student and Standard from the ID.
func (r *Rating) Derive() { r.Assignment, r.Student, r.Standard = cutInThree(r.ID) }

func (r *Rating) join() { r.ID = r.Assignment + ":" + r.Student + ":" + r.Standard }

// IsEmpty reports whether there is no level.
func (r Rating) IsEmpty() bool { return !r.Level.Valid }

// Rating returns the rating that was entered for a standard in a cell, which may be blank.
func (b *Book) Rating(cell Cell, standard string) Rating {
	blank := Rating{Assignment: cell.Assignment, Student: cell.Student, Standard: standard}
	blank.join()
	return b.Ratings.Get(blank.Student, blank.ID, blank)
}

// SetRating puts the rating in place of any for the same cell and standard.
func (b *Book) SetRating(rating Rating) {
	rating.join()
	b.Ratings.Put(rating.Student, rating.ID, &rating)
}

// RatingFromPicks returns what a student's picks for the work give a standard: the picked
// level's rating or, if several picked criteria stand for the standard, their mean to four places.
func (b *Book) RatingFromPicks(work *Assignment, student, standard string) NullDecimal {
	var sum, count Decimal
	rubric := b.Rubric(work.Rubric)
	for _, pick := range b.Picks.Under(student, work.ID) {
		criterion := rubric.Criterion(pick.Criterion)
		if level := criterion.Level(pick.Level); level != nil && criterion.Standard == standard {
			sum, count = sum+level.rating(), count+1
		}
	}
	if count == 0 {
		return NullDecimal{}
	}
	return Some(quotient(sum, count).rounded())
}

func (l *Level) rating() Decimal {
	if l.Rating.Valid {
		return l.Rating.Decimal
	}
	return max(l.Points, 0)
}

// Mastery is how a course makes results of ratings, and a letter of those.
type Mastery struct {
	// Method is Latest if it is empty.
	Method MasteryMethod `json:"method,omitzero" posted:"always"`
	// Weight is the percentage that the newest rating has in Weighted and Decaying.
	Weight NullDecimal `json:"weight,omitzero" posted:"always"`
	// Count is how many ratings Recent takes, and NMastery needs.
	Count int `json:"count,omitzero" posted:"always"`
	// At is the level that is mastery.
	At NullDecimal `json:"at,omitzero" posted:"always"`
	// Letters are tried in order.
	Letters []MasteryLetter `json:"letters,omitzero" posted:"always"`
	// Levels are the course's own names, from the highest down. They change no result.
	Levels []MasteryLevel `json:"levels,omitzero" posted:"always"`
	// GivesLetter takes the letter of the course grade from Letters, if there are any, and not from the scale.
	GivesLetter bool `json:"gives_letter,omitzero" posted:"always"`
}

// MasteryMethod says what a student's ratings on one standard come to.
type MasteryMethod string

// The methods. docs/grading.md defines them.
const (
	Latest   MasteryMethod = "latest"
	Highest  MasteryMethod = "highest"
	Average  MasteryMethod = "average"
	Median   MasteryMethod = "median"
	Mode     MasteryMethod = "mode"
	Recent   MasteryMethod = "recent"
	Weighted MasteryMethod = "weighted"
	Decaying MasteryMethod = "decaying"
	NMastery MasteryMethod = "n_mastery"
)

// MasteryLetter is earned when at least Share percent of the results are at Level or above, and none is under Floor.
type MasteryLetter struct {
	Letter string  `json:"letter" posted:"always"`
	Share  Decimal `json:"share" posted:"always"`
	Level  Decimal `json:"level" posted:"always"`
	Floor  Decimal `json:"floor" posted:"always"`
}

// MasteryLevel names the results from Level up to the next.
type MasteryLevel struct {
	Level Decimal `json:"level" posted:"always"`
	Name  string  `json:"name" posted:"always"`
}

// IsZero reports whether nothing is set.
func (m Mastery) IsZero() bool {
	return m.Method == "" && !m.Weight.Valid && m.Count == 0 && !m.At.Valid && !m.GivesLetter &&
		len(m.Letters)+len(m.Levels) == 0
}

// OrDefault fills in what is not set: the method Latest, a Weight of 65, a Count of 3, and mastery At 3.
func (m Mastery) OrDefault() Mastery {
	if m.Method == "" {
		m.Method = Latest
	}
	if !m.Weight.Valid {
		m.Weight = Some(65 * One)
	}
	if m.Count == 0 {
		m.Count = 3
	}
	if !m.At.Valid {
		m.At = Some(3 * One)
	}
	return m
}

// DecidesLetter reports whether the letter of the course grade comes from mastery.
func (m Mastery) DecidesLetter() bool { return m.GivesLetter && len(m.Letters) > 0 }
