package formats

import (
	"strconv"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/preview"
)

// readTextFile reads a file that is delimited text and nothing else.
func readTextFile(data []byte) ([]Table, error) {
	t, err := readText(data, &budget{})
	if err != nil {
		return nil, err
	}
	if len(t.Rows) == 0 {
		return nil, message.Error("the file is empty")
	}
	return []Table{t}, nil
}

func readText(data []byte, used *budget) (Table, error) {
	text, guessed, err := decode(data)
	if err != nil {
		return Table{}, err
	}
	s := scanner{text: text}
	if first, rest, _ := strings.Cut(text, "\n"); isSeparatorLine(first) {
		s = scanner{text: rest, separator: strings.Trim(first, `"`)[len("sep=")]}
	} else {
		s.separator = findSeparator(text)
	}
	t := Table{Separator: rune(s.separator), Guessed: guessed}
	for s.text != "" {
		row, err := s.next()
		if err != nil {
			return Table{}, err
		}
		if err := used.add(&t, row); err != nil {
			return Table{}, err
		}
	}
	t.noteUnreadable()
	return t, nil
}

// isSeparatorLine recognises Excel's "sep=;".
func isSeparatorLine(line string) bool {
	rest, found := strings.CutPrefix(strings.ToLower(strings.Trim(line, `"`)), "sep=")
	return found && rest != "" && strings.Trim(rest, ",;\t|:") == ""
}

// scanner splits text into rows. encoding/csv will not do: it either refuses
// the stray quotes that people type, or lets an unclosed one swallow the
// following students unnoticed.
type scanner struct {
	text      string
	separator byte
	rows      int
}

func (s *scanner) next() (Row, error) {
	s.rows++
	row := Row{Number: s.rows}
	for len(row.Cells) <= maxColumns {
		cell, ok := s.field()
		if !ok {
			return row, message.Error("row {{row}}, column {{column}}: a quotation mark is opened and never closed",
				strconv.Itoa(s.rows), preview.Letters(len(row.Cells)+1))
		}
		row.Cells = append(row.Cells, cell)
		if s.text == "" {
			break
		}
		end := s.text[0]
		if s.text = s.text[1:]; end == '\n' {
			break
		}
	}
	return row, nil
}

// field reads up to the next separator or line end.
func (s *scanner) field() (cell string, ok bool) {
	body, quoted := strings.CutPrefix(strings.TrimLeft(s.text, " \u00a0\u3000\ufeff"), `"`)
	if quoted {
		end := closingQuote(body)
		if end < 0 {
			return "", false
		}
		after := strings.TrimLeft(body[end+1:], " \u00a0\u3000\x00")
		if s.plainLength(after) == 0 {
			s.text = after
			return strings.ReplaceAll(body[:end], `""`, `"`), true
		}
		if strings.Contains(body[:end], "\n") {
			return "", false
		}
		// The quotes are part of the text, as in "Bud" Smith.
	}
	length := s.plainLength(s.text)
	cell, s.text = s.text[:length], s.text[length:]
	return cell, true
}

func (s *scanner) plainLength(text string) int {
	for i := range len(text) {
		if text[i] == s.separator || text[i] == '\n' {
			return i
		}
	}
	return len(text)
}

func closingQuote(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if i+1 == len(text) || text[i+1] != '"' {
			return i
		}
		i++
	}
	return -1
}

// shape is how a separator splits the first rows of a file.
type shape struct {
	// width is the commonest number of cells above 1, and rows is how many have it.
	width, rows int
	// split counts the rows with more than one cell.
	split int
}

func measure(text string, separator byte) shape {
	const sampleRows = 60
	s := scanner{text: text, separator: separator}
	var found shape
	widths := map[int]int{}
	for s.text != "" && found.split < sampleRows && s.rows < 10*sampleRows {
		row, err := s.next()
		if err != nil {
			break
		}
		if width := len(row.Cells); width > 1 {
			found.split++
			widths[width]++
			if widths[width] > found.rows || widths[width] == found.rows && width > found.width {
				found.width, found.rows = width, widths[width]
			}
		}
	}
	return found
}

// findSeparator prefers a tab or semicolon to a comma that splits the rows no
// better, since commas also occur in names and numbers.
func findSeparator(text string) byte {
	separator, best := byte(','), measure(text, ',')
	for _, candidate := range []byte{';', '\t'} {
		if !occursUnquoted(text, candidate) {
			continue
		}
		s := measure(text, candidate)
		nearlyAsGood := s.split*2 > best.split && s.width >= best.width
		if s.split > 0 && (s.split >= best.split || s.rows > best.rows || nearlyAsGood) {
			separator, best = candidate, s
		}
	}
	// Colons and bars occur in times and titles, so they must do clearly better.
	for _, candidate := range []byte{':', '|'} {
		if s := measure(text, candidate); s.rows > best.rows && s.width > max(best.width, 2) {
			separator, best = candidate, s
		}
	}
	if separator == ',' && best.width == 2 && isListOfNames(text) {
		return '\t'
	}
	return separator
}

// occursUnquoted tells a separator from the punctuation of a comment.
func occursUnquoted(text string, separator byte) bool {
	quoted := false
	for i := range len(text) {
		if text[i] == separator && !quoted {
			return true
		}
		// A quotation mark in the middle of a plain cell, as in 12" ruler, opens nothing.
		if text[i] == '"' && (quoted || i == 0 || strings.IndexByte(",\n\"", text[i-1]) >= 0) {
			quoted = !quoted
		}
	}
	return false
}

// isListOfNames recognises one heading above unquoted lines of "Last, First".
func isListOfNames(text string) bool {
	heading, names, _ := strings.Cut(strings.TrimSpace(text), "\n")
	return !strings.Contains(heading, ",") && !strings.ContainsAny(names, "0123456789@") &&
		strings.Count(names, ",") == strings.Count(names, ", ")
}
