// Package say puts messages, numbers and dates into the reader's language.
// Package message describes keys and their arguments.
package say

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"gradebook/internal/message"
	"gradebook/shared/model"
)

// Language is a message.Language that can also compare names.
type Language interface {
	message.Language
	// Rank gives each name its place in alphabetical order. Names that sort alike share one.
	Rank(names []string) []int
	// Decompose puts text in Unicode's form NFKD, which parts accents from their letters.
	Decompose(text string) string
}

// A tab has one reader, so it has one language.
var language Language = Plain{}

// Use sets the language. Call it before anything is said.
func Use(chosen Language) { language = chosen }

// Text says a message. A model.Decimal among its arguments is written as a number.
func Text(key message.Key, args ...any) string {
	if len(args) == 0 { // most are, and the grid says some for every cell
		if wording, found := language.Entry(string(key)); found {
			return wording
		}
		return string(key)
	}
	return Message(message.New(key, Args(args)...))
}

// Count says a message whose wording depends on a count.
func Count(count int, one message.Singular, other message.Key, args ...any) string {
	return Message(message.Plural(count, one, other, Args(args)...))
}

// Args returns a message's arguments with each decimal marked as a number.
func Args(args []any) []any {
	marked := make([]any, len(args))
	for i, arg := range args {
		switch number := arg.(type) {
		case model.Decimal:
			arg = message.Number(number)
		case model.NullDecimal:
			arg = message.Number(number)
		}
		marked[i] = arg
	}
	return marked
}

// Message says a message that was made elsewhere, such as on the server.
func Message(m message.Message) string { return m.In(language) }

// Parts is Message for a caller that draws some of the arguments itself.
func Parts(m message.Message) []message.Part { return m.Parts(language) }

// Error says an error, as a sentence.
func Error(err error) string { return Sentence(Message(message.Of(err))) }

// Sentence gives a text its capital and full stop.
func Sentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(text[size:], ".") + "."
}

// List writes items one after another.
func List(items []string) string { return language.List(items) }
