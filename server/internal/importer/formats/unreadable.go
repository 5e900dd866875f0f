package formats

import (
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/preview"
)

// unsaved stands in a cell whose formula was saved without its result, as scripts write them.
// A blank would pass for "no score", and could erase one.
const unsaved = "#UNSAVED!"

// errorValues are as workbooks store them, and as a German, French or Spanish spreadsheet writes them to CSV.
var errorValues = strings.Fields(`#DIV/0! #N/A #NAME? #NULL! #NUM! #REF! #VALUE! #SPILL! #CALC! #ERROR!
	#BEZUG! #NV #WERT! #ZAHL! #NOM? #NOMBRE! #VALEUR! #N/D #¡DIV/0! #¡NUM! #¡REF! #¡VALOR! #¿NOMBRE?`)

// Unreadable reports whether a cell holds a formula's error, or a formula without a result, in place of a value.
func Unreadable(cell string) bool {
	if code, found := strings.CutPrefix(cell, "Err:"); found { // LibreOffice's Err:502
		return allDigits(code)
	}
	return strings.HasPrefix(cell, "#") && (cell == unsaved || slices.Contains(errorValues, cell))
}

// WhyUnreadable explains a cell for which Unreadable holds.
func WhyUnreadable(cell string) message.Message {
	if cell == unsaved {
		return message.New("its formula has no saved result")
	}
	return message.New("its formula gives the error {{error}}", cell)
}

// errorText is the text for a cell that its file says is an error, whatever it shows.
func errorText(shown string) string {
	if Unreadable(shown) {
		return shown
	}
	return "#ERROR!"
}

func (t *Table) noteUnreadable() {
	var formulas, faults list
	for _, row := range t.Rows {
		for at, cell := range row.Cells {
			switch {
			case cell == unsaved:
				formulas.add(address(row.Number, at))
			case Unreadable(cell):
				faults.add(address(row.Number, at))
			}
		}
	}
	if formulas.count > 0 {
		t.note(message.Plural(formulas.count,
			"{{count}} formula has no saved result and is left out: {{cells}}. "+
				"Open the file in a spreadsheet, recalculate, save it and import it again.",
			"{{count}} formulas have no saved result and are left out: {{cells}}. "+
				"Open the file in a spreadsheet, recalculate, save it and import it again.", formulas.said()))
	}
	if faults.count > 0 {
		t.note(message.Plural(faults.count, "{{count}} cell shows a formula's error and is left out: {{cells}}.",
			"{{count}} cells show a formula's error and are left out: {{cells}}.", faults.said()))
	}
}

// address is a cell's name in a spreadsheet, such as C4. The column counts from 0.
func address(row, column int) string { return preview.Letters(column+1) + strconv.Itoa(row) }
