package api_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gradebook/server/internal/cluster"
	"gradebook/server/internal/sqlwatch"
	"gradebook/server/internal/store"
)

// TestMain checks the plan of every statement that this package's tests made the server run. They
// call every route and write every kind of object, since the access table must have a row for each.
func TestMain(m *testing.M) {
	sqlwatch.Start()
	code := m.Run()
	faults, err := planFaults(sqlwatch.Statements())
	if err != nil {
		faults = append(faults, err.Error())
	}
	for _, fault := range faults {
		fmt.Println("--- FAIL: query plans (plans_test.go):", fault)
		code = 1
	}
	os.Exit(code)
}

// smallTables may be read whole, in a course or in the school.
var smallTables = []string{
	"epoch", "sqlite_schema", "sqlite_stat1",
	"member", "period", "category", "assignment", // each has a low limit in a course
	"account", "api_token", "invitation", // a few rows for each member of staff
	"notice",                           // emptied within the hour
	"large_batch", "large_batch_slice", // empty unless one is under way
}

// meantScans gives a part of each statement that may read more than it returns, and why.
var meantScans = map[string]string{
	`FROM "course_summary"`:     "the admin's overview counts every course",
	`FROM course JOIN member`:   "the admin's list has every course",
	`student.number <> ''`:      "the office looks through the school for numbers to confirm",
	`pragma_`:                   "it reads the schema",
	` live.`:                    "a restore compares two databases whole",
	`INSERT INTO "assignment"`:  "SQLite plans a search for scores that await the row, and skips it when none does",
	`DELETE FROM "assignment"`:  "the foreign key is checked without an index, which would slow every new score",
	`AND "trash" COLLATE`:       "conflicts are few, and restores rare",
	`AND "field" COLLATE`:       "conflicts are few, and changes of maximum rare",
	`AND "section" COLLATE`:     "only a limited assistant asks, and an index would cost everyone",
	`"id" COLLATE BINARY LIKE`:  "only a limited assistant looks for the students in the trash",
	`AND kind = 'student'`:      "an erasure reads the whole course",
	`AND conflicts <> '[]'`:     "an erasure reads the whole course",
	`UPDATE outcome SET error_`: "an erasure reads the whole course",
}

var (
	hasPlan = regexp.MustCompile(`^(?i)(SELECT|INSERT|UPDATE|DELETE|WITH)\b`)
	// tableStep finds the table in a step of a plan, and what the index narrows it by.
	tableStep = regexp.MustCompile(`^(?:SCAN|SEARCH) (\w+)(?:.* \((.*)\))?`)
	// courseAlone is the conditions that narrow nothing within a course.
	courseAlone = regexp.MustCompile(`"?course_id"? ?= ?\?|1=1`)
	comparison  = regexp.MustCompile(`[<>=]| IN | LIKE | IS `)
	equality    = regexp.MustCompile(`[^<>]=| IN `)
)

// readsTooMuch reports whether a step of a statement's plan passes over a table or a course to pick out some rows.
func readsTooMuch(statement, step string) bool {
	match := tableStep.FindStringSubmatch(step)
	if match == nil || step == "SCAN CONSTANT ROW" || strings.Contains(step, "VIRTUAL TABLE") {
		return false
	}
	if slices.Contains(smallTables, match[1]) {
		return false
	}
	table, narrowing := match[1], match[2]
	_, asked, _ := strings.Cut(statement, " WHERE ")
	if strings.Contains(step, "AUTOMATIC") { // an index built for the one query, by reading the table
		return true
	}
	if narrowing == "" {
		return comparison.MatchString(strings.ReplaceAll(asked, "1=1", ""))
	}
	if narrowing == "course_id=?" && slices.Contains(oneRowPerCourse, table) {
		return false
	}
	narrowing, asked = courseAlone.ReplaceAllString(narrowing, ""), courseAlone.ReplaceAllString(asked, "")
	switch {
	case narrowing == "":
		return comparison.MatchString(asked)
	case strings.Contains(narrowing, "="), strings.Contains(narrowing, "<") && strings.Contains(narrowing, ">"):
		return false
	}
	return equality.MatchString(asked) // a range with one end may be the whole course
}

var oneRowPerCourse = []string{"course", "outcome_horizon"}

// planFaults asks a new database for the statements' plans. They do not depend on what it holds: see fixStatistics.
func planFaults(statements []string) (faults []string, err error) {
	dir, err := os.MkdirTemp("", "gradebook-plans")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	s, err := cluster.OpenStore(context.Background(), store.Config{Dir: dir})
	if err != nil {
		return nil, err
	}
	err = s.Read(context.Background(), func(tx *store.Tx) error {
		for _, statement := range statements {
			statement = strings.Join(strings.Fields(statement), " ")
			if !hasPlan.MatchString(statement) || isMeantScan(statement) {
				continue
			}
			var step string
			var unused int
			args, targets := make([]any, strings.Count(statement, "?")), []any{&unused, &unused, &unused, &step}
			if err := tx.Query("EXPLAIN QUERY PLAN "+statement, args, targets, func() error {
				if readsTooMuch(statement, step) {
					faults = append(faults, step+"\n\tin "+statement+"\n\tneeds an index, or a line in meantScans")
				}
				return nil
			}); err != nil {
				return fmt.Errorf("%s: %w", statement, err)
			}
		}
		return nil
	})
	return faults, errors.Join(err, s.Close())
}

func isMeantScan(statement string) bool {
	for part := range meantScans {
		if strings.Contains(statement, part) {
			return true
		}
	}
	return false
}

func TestThePlanCheckTellsAScanFromASearch(t *testing.T) {
	t.Parallel()
	for statement, wantFaults := range map[string]int{
		`SELECT id FROM score WHERE course_id = ?`:                                   0,
		`SELECT id FROM score WHERE course_id = ? AND student = ?`:                   0,
		`SELECT id FROM score WHERE course_id = ? AND assignment = ?`:                1,
		`SELECT id FROM score WHERE student = ?`:                                     1,
		`SELECT at FROM history WHERE course_id = ? AND sequence > ?`:                0,
		`SELECT at FROM history WHERE course_id = ? AND sequence < ? AND author = ?`: 1,
		`SELECT at FROM history WHERE course_id = ? AND object = ?`:                  1,
		`SELECT at FROM history WHERE course_id = ? AND student = ? AND object = ?`:  0,
		`UPDATE outcome SET attempt = 0 WHERE course_id = ? AND error_message <> ''`: 1,
	} {
		faults, err := planFaults([]string{statement})
		expect(t, "the error", err, nil)
		expect(t, statement, len(faults), wantFaults)
	}
	expect(t, "statements seen", slices.ContainsFunc(sqlwatch.Statements(), hasPlan.MatchString), true)
}
