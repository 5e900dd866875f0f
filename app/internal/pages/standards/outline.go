package standards

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gradebook/app/internal/sheet/clipboard"
	"gradebook/internal/message"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

const maxStandards = 2000

// outline makes standards of typed lines, or of a spreadsheet's rows.
type outline struct {
	added []model.Standard
	lines int
	// known has the id of every standard, by its parent's id, its code and its name; coded, by its code alone.
	known, coded map[string]string
	// above is the standards that the next line could be inside, outermost first.
	above []indented
}

// indented is a standard and where it starts: in which column, and after how many spaces.
type indented struct {
	model.Standard
	column, spaces int
}

// readOutline puts each line inside the nearest above it that starts further left, or else inside the parent.
// A standard that is there already, in the course or on an earlier line, is not added again.
func readOutline(text string, existing []model.Standard, parent string) (*outline, error) {
	o := &outline{known: map[string]string{}, coded: map[string]string{}}
	for _, standard := range existing {
		o.note(standard)
	}
	rows := clipboard.ParseCells(text)
	headings := headingsIn(rows[0])
	for i, cells := range rows {
		var err error
		switch {
		case strings.TrimSpace(strings.Join(cells, "")) == "", i == 0 && headings != nil:
		case headings != nil:
			err = o.addHeaded(cells, headings, parent)
		default:
			err = o.addLine(cells, parent)
		}
		if err == nil && len(existing)+len(o.added) > maxStandards {
			err = message.Error("a course holds at most {{limit}} standards", maxStandards)
		}
		if err != nil {
			return nil, message.Error("line {{line}}: {{cause}}", strconv.Itoa(i+1), err)
		}
	}
	return o, nil
}

// headingsIn returns a first row in lower case if it names its columns, and otherwise nil.
func headingsIn(cells []string) (headings []string) {
	for _, cell := range cells {
		headings = append(headings, strings.ToLower(strings.TrimSpace(cell)))
	}
	if slices.Contains(headings, "code") && len(headings) > 1 {
		return headings
	}
	return nil
}

// addHeaded reads a row by its headings. Columns to the left of the code, such as a domain, are what it is inside.
func (o *outline) addHeaded(cells, headings []string, parent string) (err error) {
	var standard model.Standard
	for i, cell := range cells[:min(len(cells), len(headings))] {
		switch cell = strings.TrimSpace(cell); {
		case cell == "":
		case headings[i] == "code":
			standard.Code = cell
		case headings[i] == "description":
			standard.Description = cell
		case headings[i] == "parent" || headings[i] == "inside":
			if parent = o.coded[strings.ToLower(cell)]; parent == "" {
				return message.Error("no standard before it has the code {{code}}", message.Quoted(cell))
			}
		case i < slices.Index(headings, "code") && !slices.Contains([]string{"name", "title", "standard"}, headings[i]):
			if parent, err = o.add(splitCode(cell), parent); err != nil {
				return err
			}
		default:
			standard.Name = cmp.Or(standard.Name, cell)
		}
	}
	standard.Name = cmp.Or(standard.Name, standard.Description, standard.Code)
	_, err = o.add(standard, parent)
	return err
}

// addLine reads each cell as a standard inside the one before, up to a code and its name. What follows describes that.
func (o *outline) addLine(cells []string, parent string) (err error) {
	for column := 0; column < len(cells) && err == nil; column++ {
		text := strings.TrimSpace(cells[column])
		if text == "" {
			continue
		}
		spaces := len([]rune(cells[column])) - len([]rune(strings.TrimLeftFunc(cells[column], unicode.IsSpace)))
		next := indented{splitCode(text), column, spaces}
		isInitials := len(text) <= 4 && text == strings.ToUpper(text)
		if rest := cells[column+1:]; len(rest) > 0 && strings.TrimSpace(rest[0]) != "" && (isCode(text) || isInitials) {
			next.Code, next.Name = text, rest[0]
			next.Description, column = strings.TrimSpace(strings.Join(rest[1:], "\n")), len(cells)
		}
		o.above = slices.DeleteFunc(o.above, func(outer indented) bool {
			return cmp.Or(outer.column-next.column, outer.spaces-next.spaces) >= 0
		})
		inside := parent
		if len(o.above) > 0 {
			inside = o.above[len(o.above)-1].ID
		}
		next.ID, err = o.add(next.Standard, inside)
		o.above = append(o.above, next)
	}
	return err
}

// splitCode takes any bullet and code off the front of a name.
func splitCode(text string) model.Standard {
	fields := strings.Fields(text)
	if len(fields) > 1 && strings.Trim(fields[0], "-*•◦–") == "" {
		fields = fields[1:]
	}
	code := strings.TrimRight(fields[0], ".:,)")
	isLabel := code == strings.ToUpper(code) && strings.HasSuffix(fields[0], ":")
	if len(fields) > 1 && (isCode(fields[0]) || isLabel) {
		return model.Standard{Code: code, Name: strings.TrimLeft(strings.Join(fields[1:], " "), "-–—: ")}
	}
	return model.Standard{Name: strings.Join(fields, " ")}
}

// isCode is true of RL.7.1, MS-LS1-2, LO3 and 2.1, but not of the start of "3D shapes" or "2-digit sums".
func isCode(word string) bool {
	if !strings.ContainsFunc(word, unicode.IsDigit) || strings.ContainsFunc(word, unicode.IsSpace) {
		return false
	}
	return strings.Contains(word, ".") || unicode.IsUpper([]rune(word)[0]) ||
		word == strings.ToUpper(word) && strings.Contains(word, "-")
}

func key(s model.Standard) string { return s.Parent + "\n" + strings.ToLower(s.Code+"\n"+s.Name) }

func (o *outline) note(s model.Standard) {
	o.known[key(s)], o.coded[strings.ToLower(s.Code)] = s.ID, s.ID
}

// add returns the id of the standard, new or not. What is too long for a name is kept whole as its description.
func (o *outline) add(s model.Standard, parent string) (id string, err error) {
	s.Parent, s.Name = parent, strings.Join(strings.Fields(s.Name), " ")
	if s.Description == s.Name {
		s.Description = ""
	}
	if name := []rune(s.Name); len(name) > model.MaxNameLength {
		s.Name, s.Description = string(name[:model.MaxNameLength-1])+"…", strings.TrimSpace(s.Name+"\n"+s.Description)
	}
	if o.lines++; o.known[key(s)] != "" {
		return o.known[key(s)], nil
	}
	s.ID = persist.NewID()
	o.note(s)
	o.added = append(o.added, s)
	return s.ID, s.Validate()
}
