package detect

import (
	"slices"
	"strconv"
	"strings"

	"gradebook/server/internal/importer/formats"
)

// profile is what a column's cells say of it, without its label.
type profile struct {
	// rows were looked at, and filled of them have a value.
	rows, filled int
	kinds        [valueKinds]int
	// distinct has each value once, in the file's order.
	distinct []string
	// outOf is the denominator that all its numbers are written with, if they are.
	outOf string
	// wholes are the values that are whole numbers, in the file's order.
	wholes []int
}

// profileColumns describes every column by its cells in some rows.
func (g *grid) profileColumns(rows []formats.Row) {
	for _, c := range g.columns {
		c.values = profileOf(rows, c)
	}
}

func profileOf(rows []formats.Row, c *column) profile {
	p, seen := profile{rows: len(rows)}, map[string]valueKind{}
	for _, cell := range cells(rows, c) {
		kind, known := seen[cell]
		if !known {
			kind = kindOfValue(cell)
			seen[cell] = kind
			p.addDistinct(cell, kind)
		}
		if kind == noValue {
			continue
		}
		p.filled++
		p.kinds[kind]++
		if kind == numberValue {
			if n, err := strconv.Atoi(strings.TrimSuffix(plainID(cell), ".")); err == nil {
				p.wholes = append(p.wholes, n)
			}
		}
	}
	return p
}

func (p *profile) addDistinct(cell string, kind valueKind) {
	if kind != noValue {
		p.distinct = append(p.distinct, cell)
	}
	if kind != numberValue {
		return
	}
	if outOf := readCell(cell).outOf; p.kinds[numberValue] == 0 {
		p.outOf = outOf
	} else if outOf != p.outOf {
		p.outOf = ""
	}
}

func (p *profile) count(kinds ...valueKind) (total int) {
	for _, kind := range kinds {
		total += p.kinds[kind]
	}
	return total
}

// mostly reports whether more than half of the values are of those kinds.
func (p *profile) mostly(kinds ...valueKind) bool { return p.count(kinds...)*2 > p.filled }

func (p *profile) isEmpty() bool    { return p.filled == 0 }
func (p *profile) hasNumbers() bool { return p.count(numberValue, tendencyValue) > 0 }
func (p *profile) fillsRows() bool  { return p.filled*2 > p.rows }

// isText reports whether the column has more text than anything that could be a score.
func (p *profile) isText() bool {
	scores := p.count(numberValue, flagValue, tendencyValue)
	return p.filled-scores > scores
}

// couldBeScores reports whether the column has values, and none but numbers and flags.
func (p *profile) couldBeScores() bool {
	return p.filled > 0 && p.count(numberValue, flagValue) == p.filled
}

// isFractions recognises scores that are all written out of one number, such as 80 / 100, but not percentages.
func (p *profile) isFractions() bool {
	isPercent := func(value string) bool { return strings.Contains(value, "%") }
	return p.outOf != "" && !slices.ContainsFunc(p.distinct, isPercent)
}

// isUnreadable reports whether the column has formulas that give errors or nothing, and no other values.
func (p *profile) isUnreadable() bool {
	isValue := func(value string) bool { return !formats.Unreadable(value) }
	return p.filled > 0 && !slices.ContainsFunc(p.distinct, isValue)
}

// isConstant reports whether several rows all say the same.
func (p *profile) isConstant() bool { return p.filled > 1 && len(p.distinct) == 1 }

// isVaried reports whether few rows say what another does, as with names and ids.
func (p *profile) isVaried() bool { return len(p.distinct)*3 > p.filled*2 }

// isOneNumber reports whether the column has a plain number, and nothing else.
func (p *profile) isOneNumber() bool { return len(p.distinct) == 1 && isNumber(p.distinct[0]) }

// isRecord recognises what a machine writes down: times, durations, addresses and links.
func (p *profile) isRecord() bool {
	return p.mostly(dateValue, stampValue, durationValue, addressValue, linkValue)
}

// countsRows recognises small numbers that mostly go up by one.
func (p *profile) countsRows() bool {
	previous, steps := 0, 0
	for _, n := range p.wholes {
		if n == previous+1 && n < 1000 {
			steps++
		}
		previous = n
	}
	return steps*2 > p.filled
}

// differs reports whether the values are whole numbers, no two alike and none below the least.
func (p *profile) differs(least int) bool {
	return p.filled > 0 && len(p.wholes) == p.filled && len(p.distinct) == p.filled && slices.Min(p.wholes) >= least
}

// looksLikeIDs recognises values that differ from row to row, and are too long or too high for scores.
func (p *profile) looksLikeIDs() bool {
	const fewestDigits, highestScore = 1000, 100
	if p.mostly(longIDValue, codeValue) {
		return p.fillsRows() && len(p.distinct) == p.filled
	}
	rising := p.filled > 2 && p.differs(highestScore+1) && slices.IsSorted(p.wholes)
	return p.fillsRows() && (p.filled > 1 && p.differs(fewestDigits) || rising)
}

// looksLikeNames recognises a column that could tell the students apart by name.
func (p *profile) looksLikeNames() bool { return p.fillsRows() && p.mostly(nameValue) && p.isVaried() }

// hasFewValues recognises a few small numbers that recur, as credits and years of school do.
func (p *profile) hasFewValues() bool {
	const highest, widestSpread = 13, 4
	if !p.mostly(numberValue) || p.outOf != "" || len(p.distinct) > widestSpread {
		return false
	}
	if len(p.wholes) == 0 {
		return len(p.distinct) == 1
	}
	most := slices.Max(p.wholes)
	return most <= highest && (most-slices.Min(p.wholes) <= widestSpread || most <= highest/2)
}

// isLetterCodes recognises a column of nothing but single letters, where L and M need not be late and missing.
func (p *profile) isLetterCodes() bool {
	return p.filled > 0 && p.count(letterValue, flagValue) == p.filled &&
		!slices.ContainsFunc(p.distinct, func(value string) bool { return len(value) > 1 })
}
