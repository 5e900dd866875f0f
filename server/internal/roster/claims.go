package roster

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"gradebook/server/internal/store"
	"gradebook/shared/persist"
)

// Doubt is why a Claim needs a person to look at it.
type Doubt string

// The doubts. A row with a pupil's number and name has none.
const (
	OtherName Doubt = "other_name" // it has the pupil's number, but not their name
	SecondRow Doubt = "second_row" // another row of the course is the pupil, or has their number too
	Refused   Doubt = "refused"    // an admin has said that it is not the pupil

	Renamed    Doubt = "renamed"    // it is linked, and has since been given another name
	Renumbered Doubt = "renumbered" // it is linked, and has since been given another number
)

// Claim is a row that may be a pupil, and that nobody has vouched for as it now is.
type Claim struct {
	store.Row
	Pupil store.Pupil
	Doubt Doubt
}

// Linked reports whether the row has a link already.
func (c Claim) Linked() bool { return c.Doubt == Renamed || c.Doubt == Renumbered }

// Undoubted returns the claims that can be confirmed together.
func Undoubted(claims []Claim) []Claim {
	return slices.DeleteFunc(slices.Clone(claims), func(c Claim) bool { return c.Doubt != "" })
}

// Digest stands for what a person was shown, so that no more and no less is done when they agree to it.
func Digest(shown any) string {
	hash := sha256.New()
	if err := json.NewEncoder(hash).Encode(shown); err != nil {
		panic(err)
	}
	return fmt.Sprintf("%.12x", hash.Sum(nil))
}

// Claims lists every claim in the school: changed links first, then typed numbers, each by the course's name.
func Claims(tx *store.Tx) ([]Claim, error) {
	pupils, err := loadPupils(tx)
	if err != nil || len(pupils.byNumber) == 0 {
		return nil, err
	}
	linked, err := tx.LinkedRows()
	if err != nil {
		return nil, err
	}
	unlinked, err := tx.UnlinkedRows()
	if err != nil {
		return nil, err
	}
	refused, err := loadRefusals(tx, persist.Criteria{})
	if err != nil {
		return nil, err
	}
	type seat struct{ course, number string }
	var claims []Claim
	rowsIn := map[seat]int{}
	for _, row := range linked {
		if !row.Present {
			continue
		}
		rowsIn[seat{row.Course, row.Number}]++
		if doubt := changeIn(row); doubt != "" {
			claims = append(claims, Claim{row.Row(), pupils.byNumber[row.Number], doubt})
		}
	}
	for _, row := range unlinked {
		pupil, found := pupils.typedAs(row.Typed)
		if !found {
			continue
		}
		claim := Claim{Row: row, Pupil: pupil}
		switch {
		case refused[store.LinkRefusal{Course: row.Course, Student: row.Student, Number: pupil.Number}]:
			claim.Doubt = Refused
		case !store.Names.SameName(row.Name, pupil.Name):
			claim.Doubt = OtherName
		default:
			rowsIn[seat{row.Course, pupil.Number}]++
		}
		claims = append(claims, claim)
	}
	for i, claim := range claims {
		if claim.Doubt == "" && rowsIn[seat{claim.Course, claim.Pupil.Number}] > 1 {
			claims[i].Doubt = SecondRow
		}
	}
	return claims, nil
}

func changeIn(row store.LinkedRow) Doubt {
	switch {
	case row.Renamed():
		return Renamed
	case row.Typed != row.RowNumber && row.Typed != row.Number:
		return Renumbered
	}
	return ""
}

func loadRefusals(tx *store.Tx, where persist.Criteria) (map[store.LinkRefusal]bool, error) {
	refusals, err := persist.Of[store.LinkRefusal](tx).Find(where)
	refused := map[store.LinkRefusal]bool{}
	for _, refusal := range refusals {
		refused[refusal] = true
	}
	return refused, err
}

// bare is a number without what a spreadsheet or a typist may have changed in it.
func bare(number string) string {
	return strings.TrimLeft(withoutGrouping.Replace(strings.ToLower(number)), "0")
}

var withoutGrouping = strings.NewReplacer(" ", "", ",", "", ".", "")
