package importing

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// scoresFor starts the use of a column that goes to an assignment. Any other use is a preview.Role.
const scoresFor = "scores:"

// choices are the teacher's corrections to how the file is read, with numbers as they are typed.
type choices struct {
	preview.Choices
	numbers ui.Numbers
	// typedPoints holds what is typed over columns' maximums.
	typedPoints map[int]string
}

func newChoices(sheet string) *choices {
	return &choices{
		Choices: preview.Choices{
			Sheet: sheet, Roles: map[int]preview.Role{}, Assignments: map[int]string{}, Students: map[int]string{},
			Answers: map[string]string{},
		},
		typedPoints: map[int]string{},
	}
}

// encode writes the choices for the server. A maximum that is not a number is left out.
func (c *choices) encode() string {
	sent := c.Choices
	sent.Points = map[int]model.Decimal{}
	for column, text := range c.typedPoints {
		if maximum, err := parseMaximum(text); err == nil {
			sent.Points[column] = maximum
		}
	}
	encoded, _ := json.Marshal(sent) // it holds only text, numbers and flags
	return string(encoded)
}

// err reports the first field that holds something other than a number.
func (c *choices) err() error {
	for _, column := range slices.Sorted(maps.Keys(c.typedPoints)) {
		text := c.typedPoints[column]
		if _, err := parseMaximum(text); err != nil && strings.TrimSpace(text) != "" {
			return err
		}
	}
	return c.numbers.Err()
}

// use is what a column was chosen to be, or "".
func (c *choices) use(column int) string {
	if c.Roles[column] == preview.Scores {
		return scoresFor + c.Assignments[column]
	}
	return string(c.Roles[column])
}

func (c *choices) setUse(column int, use string) {
	delete(c.Assignments, column)
	delete(c.Roles, column)
	assignment, isScores := strings.CutPrefix(use, scoresFor)
	if !isScores {
		if role := preview.Role(use); role != preview.SystemKey {
			c.Roles[column] = role
		}
		return
	}
	if assignment != preview.AddNew { // an assignment has one column, and the later choice wins
		maps.DeleteFunc(c.Assignments, func(_ int, chosen string) bool { return chosen == assignment })
	}
	c.Roles[column], c.Assignments[column] = preview.Scores, assignment
}

func parseMaximum(text string) (model.Decimal, error) {
	maximum, err := model.ParseDecimal(strings.Replace(strings.TrimSpace(text), ",", ".", 1))
	if err == nil && maximum < 0 {
		err = message.Error("a maximum cannot be {{number}}", message.Number(maximum))
	}
	return maximum, err
}
