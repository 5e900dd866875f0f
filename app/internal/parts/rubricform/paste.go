package rubricform

import (
	"slices"
	"strings"

	"gradebook/app/internal/sheet/clipboard"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// mostPasted is more than the largest rubric that can be saved.
const mostPasted = 2 << 20

// readTable makes a rubric, without ids, of cells from a spreadsheet: a row for each criterion and a column for each
// level. The points are in the heading row, in a row of their own, or in each cell. A title above is its name.
func readTable(text string) (rubric model.Rubric, err error) {
	if len(text) > mostPasted {
		return rubric, message.Error("this is too much for a rubric; copy only its table")
	}
	rows := trimmed(clipboard.ParseCells(text))
	if len(rows) > 1 && len(rows[0]) == 1 {
		rubric.Name, rows = oneLine(rows[0][0]), rows[1:]
	}
	if len(rows) == 0 || len(rows[0]) < 2 {
		return rubric, message.Error("this is not a table. In the spreadsheet, copy a row for each criterion " +
			"and a column for each level")
	}
	rows = withPointsRowsJoined(rows)
	var headings []string
	if hasHeadings(rows) {
		headings, rows = rows[0], rows[1:]
	}
	for _, row := range rows {
		if isOneOf(row[0], "total", "total points", "total score") {
			continue
		}
		if len(rubric.Criteria) == model.MaxCriteria {
			return rubric, message.Error("a rubric has at most {{limit}} criteria", model.MaxCriteria)
		}
		criterion, err := readCriterion(row, headings)
		if err != nil {
			return rubric, err
		}
		rubric.Criteria = append(rubric.Criteria, criterion)
	}
	if len(rubric.Criteria) == 0 {
		return rubric, message.Error("this has only headings; copy the criteria under them too")
	}
	return rubric, nil
}

// trimmed leaves out spaces around cells, empty cells at the end of a row, and empty rows.
func trimmed(rows [][]string) (kept [][]string) {
	for _, row := range rows {
		length := 0
		for i := range row {
			if row[i] = strings.TrimSpace(row[i]); row[i] != "" {
				length = i + 1
			}
		}
		if length > 0 {
			kept = append(kept, row[:length])
		}
	}
	return kept
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func isOneOf(text string, words ...string) bool {
	return slices.Contains(words, strings.ToLower(strings.TrimRight(text, ":.")))
}

// namesNoCriterion reports whether a row's first cell is empty, or only says what the row or the column holds.
func namesNoCriterion(cell string) bool {
	return isOneOf(cell, "", "criteria", "criterion", "category", "level", "levels", "points", "score")
}

func cellAt(row []string, column int) string {
	if column < len(row) {
		return row[column]
	}
	return ""
}

// withPointsRowsJoined puts each row of bare points into the cells above it or, if it is the first, below it.
func withPointsRowsJoined(rows [][]string) (joined [][]string) {
	if len(rows) > 1 && isPointsRow(rows[0]) && namesNoCriterion(rows[1][0]) {
		rows[0], rows[1] = rows[1], rows[0]
	}
	for _, row := range rows {
		if len(joined) == 0 || !isPointsRow(row) {
			joined = append(joined, row)
			continue
		}
		above := &joined[len(joined)-1]
		*above = append(*above, make([]string, max(0, len(row)-len(*above)))...)
		for i := 1; i < len(row); i++ {
			(*above)[i] += ui.When(row[i] != "", " ("+row[i]+")")
		}
	}
	return joined
}

func isPointsRow(row []string) bool {
	return namesNoCriterion(row[0]) && !slices.ContainsFunc(row[1:], func(cell string) bool {
		return cell != "" && !readPoints(cell).Valid
	})
}

// hasHeadings is false only for a table in which every row is a criterion with points in its cells.
func hasHeadings(rows [][]string) bool {
	return namesNoCriterion(rows[0][0]) || slices.ContainsFunc(rows, func(row []string) bool {
		return slices.ContainsFunc(row[1:], lacksPoints) || len(row) == 1
	})
}

func lacksPoints(cell string) bool {
	_, points := cutPoints(cell)
	return cell != "" && !points.Valid
}

// readCriterion takes points from the cells if they all have some, since "1-2 errors" under a heading is only words.
func readCriterion(row, headings []string) (criterion model.Criterion, err error) {
	name, description, _ := strings.Cut(row[0], "\n")
	criterion.Name, criterion.Description = oneLine(name), strings.TrimSpace(description)
	var cells, above []string
	for i := 1; i < max(len(row), len(headings)); i++ {
		switch cell, heading := cellAt(row, i), cellAt(headings, i); {
		case isOneOf(heading, "description"):
			criterion.Description = ui.Sentences(criterion.Description, cell)
		case cell+heading != "" && !isOneOf(heading, "score", "points", "total", "comment", "comments", "notes"):
			cells, above = append(cells, cell), append(above, heading)
		}
	}
	if len(cells) > model.MaxLevels {
		return criterion, message.Error("there are more than the limit of {{limit}} levels", model.MaxLevels)
	}
	inCells := strings.Join(cells, "") != "" && !slices.ContainsFunc(cells, lacksPoints)
	for i, cell := range cells {
		name, points := readHeading(above[i])
		if inCells {
			cell, points = cutPoints(cell)
		}
		switch {
		case points.Valid:
			criterion.Levels = append(criterion.Levels,
				model.Level{Name: name, Description: cell, Points: points.Decimal})
		case cell != "":
			return criterion, errNoPoints(ui.Facts(criterion.Name, name))
		}
	}
	if len(criterion.Levels) == 0 {
		return criterion, errNoPoints(criterion.Name)
	}
	return criterion, nil
}

func errNoPoints(where string) error {
	return message.Error("there are no points for “{{where}}”. Put them in the heading row, "+
		"as in “Good (3)”, or in every cell of the row", where)
}
