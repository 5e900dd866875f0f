package sheetcsv

import "strings"

// cellBreaks can start a cell in the middle of a text. A spreadsheet that expects another
// separator than ours does not see the quotation marks around a field.
const cellBreaks = "\n\r\v\f\u0085\u2028\u2029\t;"

// Guard puts an apostrophe wherever a spreadsheet might begin to run text as a formula,
// and wherever Unguard would otherwise take one away.
func Guard(text string) string {
	return atRisks(text, func(piece string) string { return "'" + piece })
}

// Unguard removes the apostrophes that keep a formula or a long id as text.
func Unguard(text string) string {
	if !strings.Contains(text, "'") {
		return text
	}
	return atRisks(text, func(piece string) string { return strings.TrimPrefix(piece, "'") })
}

// atRisks changes each piece of a text that would need an apostrophe as a cell of its own.
func atRisks(text string, change func(piece string) string) string {
	var out strings.Builder
	start := 0
	endPiece := func(end int) {
		piece := text[start:end]
		if isFormula(piece) || start == 0 && isRiskyStart(text) {
			piece = change(piece)
		}
		out.WriteString(piece)
		start = end
	}
	for at, r := range text {
		if strings.ContainsRune(cellBreaks, r) {
			endPiece(at + len(string(r)))
		}
	}
	if start < len(text) {
		endPiece(len(text))
	}
	return out.String()
}

func isFormula(text string) bool { return startsWithAny(strings.TrimLeft(text, `' "`), "=+-@") }

func isRiskyStart(text string) bool {
	bare := strings.TrimLeft(text, "' ")
	return startsWithAny(bare, "\t\r") || text[0] == '\'' && losesDigits(bare)
}

func startsWithAny(text, characters string) bool {
	return text != "" && strings.IndexByte(characters, text[0]) >= 0
}

// losesDigits reports whether a spreadsheet, taking text for a number, would
// drop its leading zeros or show it as 1.2E+11.
func losesDigits(text string) bool {
	const longestShown = 11
	return len(text) > 1 && strings.Trim(text, "0123456789") == "" && (text[0] == '0' || len(text) > longestShown)
}
