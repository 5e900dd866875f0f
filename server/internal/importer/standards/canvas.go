package standards

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/message"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
)

// columns gives each heading its place, counted from 0.
type columns map[string]int

func columnsOf(header formats.Row) columns {
	found := columns{}
	for i, heading := range slices.Backward(header.Cells) {
		found[strings.NewReplacer(" ", "_", "-", "_").Replace(strings.ToLower(words.OneLine(heading)))] = i
	}
	return found
}

func (c columns) has(heading string) bool {
	_, found := c[heading]
	return found
}

// outcomeRow is a row of Canvas's file, read by its headings.
type outcomeRow struct {
	formats.Row
	columns columns
}

func (r outcomeRow) get(heading string) string {
	if !r.columns.has(heading) {
		return ""
	}
	return r.Cell(r.columns[heading])
}

// findHeader returns the index of the row with the headings of Canvas's outcomes, or -1.
func findHeader(rows []formats.Row) int {
	const searched = 20
	return slices.IndexFunc(rows[:min(len(rows), searched)], func(row formats.Row) bool {
		found := columnsOf(row)
		return found.has("vendor_guid") || found.has("object_type") && found.has("title")
	})
}

func readCanvas(table formats.Table, header int) (*List, error) {
	list := &List{Format: message.New("Canvas outcomes")}
	list.noteGuess(table.Guessed)
	rows, err := list.outcomeRows(table.Rows[header], table.Rows[header+1:])
	if err != nil {
		return nil, err
	}
	byID := map[string]outcomeRow{}
	for _, row := range rows {
		if err := row.check(byID); err != nil {
			return nil, row.item().fault(err)
		}
		byID[row.get("vendor_guid")] = row
	}
	live := slices.DeleteFunc(slices.Clone(rows), outcomeRow.isDeleted)
	var items []Item
	shared := 0
	for _, row := range live {
		item := row.item()
		parents := strings.Fields(row.get("parent_guids"))
		for _, id := range parents {
			if _, found := byID[id]; !found {
				return nil, item.lacksParent(id)
			}
		}
		parents = slices.DeleteFunc(parents, func(id string) bool { return byID[id].isDeleted() })
		if len(parents) > 0 {
			item.Parent = parents[0]
		}
		if len(parents) > 1 {
			shared++
		}
		items = append(items, *item)
	}
	list.noteSeveralParents(shared)
	list.noteRetired(len(rows) - len(live))
	list.readMastery(live)
	return list, list.arrange(items)
}

func (l *List) outcomeRows(header formats.Row, below []formats.Row) (rows []outcomeRow, err error) {
	headings := columnsOf(header)
	for _, needed := range []string{"vendor_guid", "object_type", "title"} {
		if !headings.has(needed) {
			return nil, message.Error("row {{row}}: a file of Canvas outcomes needs a column headed {{heading}}",
				strconv.Itoa(header.Number), needed)
		}
	}
	if len(below) > maxInFile {
		return nil, tooMany(len(below))
	}
	var others []string
	for _, row := range below {
		switch outcome := (outcomeRow{row, headings}); {
		case slices.Equal(row.Cells, header.Cells): // as where two files have been joined
		case outcome.get("object_type")+outcome.get("title")+outcome.get("description") == "":
			others = append(others, strconv.Itoa(row.Number))
		default:
			rows = append(rows, outcome)
		}
	}
	if len(others) > 0 {
		l.note(message.Plural(len(others), "Row {{first}} has no object_type or title, and is passed over.",
			"{{count}} rows have no object_type or title, and are passed over. The first is row {{first}}.", others[0]))
	}
	return rows, nil
}

func (r outcomeRow) isDeleted() bool { return strings.EqualFold(r.get("workflow_state"), "deleted") }

func (r outcomeRow) isGroup() bool { return strings.EqualFold(r.get("object_type"), "group") }

func (r outcomeRow) check(earlier map[string]outcomeRow) error {
	id, kind := r.get("vendor_guid"), r.get("object_type")
	twin, repeated := earlier[id]
	switch {
	case !r.isGroup() && !strings.EqualFold(kind, "outcome"):
		return message.Error("the object_type is {{value}}; it must be outcome or group", message.Quoted(kind))
	case id == "":
		return message.Error("the vendor_guid is empty")
	case len(strings.Fields(id)) > 1:
		return message.Error("the vendor_guid {{id}} has a space in it", message.Quoted(id))
	case repeated:
		return message.Error("the vendor_guid {{id}} is also that of row {{row}}",
			message.Quoted(id), strconv.Itoa(twin.Number))
	case r.get("title") == "" && !r.isDeleted():
		return message.Error("the title is empty")
	}
	return nil
}

// item looks for a code in the title and the display name, since schools use them both ways round.
func (r outcomeRow) item() *Item {
	item := &Item{where: message.New("row {{row}}", strconv.Itoa(r.Number))}
	item.ID = r.get("vendor_guid")
	title, description := r.get("title"), withoutMarkup(cmp.Or(r.get("description"), r.get("friendly_description")))
	switch shown := r.get("display_name"); {
	case isCode(title) && shown+description != "":
		item.describe(title, cmp.Or(shown, description), description)
	case isCode(shown):
		item.describe(shown, title, description)
	default:
		item.describe("", title, description)
	}
	return item
}

func isCode(text string) bool { return !strings.ContainsAny(text, " \n") && words.HasDigit(text) }
