package preview

import (
	"slices"

	"gradebook/internal/message"
)

// Question is a close call in reading a file, which is left to a person.
// The rest of the preview shows the file as it is read with Assumed.
type Question struct {
	// ID keys Choices.Answers. It is the same for every file of one layout, so an answer can be remembered.
	ID     string          `json:"id"`
	Text   string          `json:"text"`
	Phrase message.Message `json:"phrase,omitzero"`
	// Column is the Column.Index that the question is about, if it is about one.
	Column  int      `json:"column,omitzero"`
	Options []Option `json:"options"`
	// Assumed is the value of the option in force: the person's answer if Answered, or else the safest.
	Assumed  string `json:"assumed"`
	Answered bool   `json:"answered,omitzero"`
	// Remembered says that the answer is from an earlier import.
	Remembered bool `json:"remembered,omitzero"`
}

// Option is one answer to a Question.
type Option struct {
	Value  string          `json:"value"`
	Label  string          `json:"label"`
	Phrase message.Message `json:"phrase,omitzero"`
}

// NewOption makes an option.
func NewOption(value string, label message.Message) Option {
	return Option{Value: value, Label: label.String(), Phrase: label}
}

// Ask makes a question that assumes its first option, unless the choices answer it with another.
func (c *Choices) Ask(id string, text message.Message, options ...Option) Question {
	q := Question{ID: id, Text: text.String(), Phrase: text, Options: options, Assumed: options[0].Value}
	if answer := c.Answers[id]; slices.ContainsFunc(options, func(o Option) bool { return o.Value == answer }) {
		q.Assumed, q.Answered = answer, true
	}
	return q
}

// Said is Text as a message.
func (q *Question) Said() message.Message { return said(q.Text, q.Phrase) }

// Said is Label as a message.
func (o *Option) Said() message.Message { return said(o.Label, o.Phrase) }
