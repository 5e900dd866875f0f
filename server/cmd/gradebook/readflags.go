package main

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"gradebook/internal/preview"
	"gradebook/server/internal/importer"
	"gradebook/shared/model"
)

// fileReader holds the flags that correct how a file is read.
type fileReader struct {
	choices         preview.Choices
	points, columns []string
	answers         []string
}

func readFlags(cmd *cobra.Command) *fileReader {
	r := &fileReader{}
	flags := cmd.Flags()
	flags.StringVar(&r.choices.Sheet, "sheet", "",
		"read the workbook's sheet, or the OneRoster class, with this `NAME`")
	flags.StringArrayVar(&r.points, "points", nil,
		"what work is out of: `[COLUMN=]N`, where N alone is for all that the file leaves unsaid (repeatable)")
	flags.StringArrayVar(&r.columns, "column", nil,
		"take a column, by name or letter, for something else: `COLUMN=ROLE`, one of "+
			roleNames()+" (repeatable)")
	flags.StringArrayVar(&r.answers, "answer", nil,
		"answer a question that was asked on stderr: `QUESTION=ANSWER` (repeatable)")
	return r
}

func roleNames() string {
	var names []string
	for _, role := range preview.Roles() {
		names = append(names, string(role))
	}
	return strings.Join(names, ", ")
}

// plan reads a file ("-" is standard input) for a stored course, or with nil for one that
// is only to be printed, and says on stderr what it left out or had to assume.
func (r *fileReader) plan(cmd *cobra.Command, path string, course *importer.Course) (*importer.Plan, error) {
	file, err := readFile(cmd, path)
	if err != nil {
		return nil, err
	}
	if r.choices.Answers, err = parseAnswers(r.answers); err != nil {
		return nil, err
	}
	plan, err := r.planFile(file, course)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	printRemarks(cmd, path, &plan.Preview)
	return plan, checkAnswers(r.choices.Answers, plan.Questions)
}

// readFile reads no further than is needed to refuse a file that is too large.
func readFile(cmd *cobra.Command, path string) (importer.File, error) {
	input, length := cmd.InOrStdin(), int64(-1)
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return importer.File{}, err
		}
		defer func() { _ = file.Close() }()
		input = file
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			length = info.Size()
		}
	}
	data, err := importer.ReadFile(input, length)
	if err != nil {
		return importer.File{}, fmt.Errorf("%s: %w", path, err)
	}
	return importer.File{Name: strings.TrimPrefix(path, "-"), Data: data}, nil
}

// planFile reads the file once more for each flag that names columns.
func (r *fileReader) planFile(file importer.File, course *importer.Course) (*importer.Plan, error) {
	read := func(choices preview.Choices) (*importer.Plan, error) {
		if course == nil {
			return importer.Import(file, nil, choices)
		}
		return importer.Into(*course, file, choices)
	}
	choices := r.choices
	plan, err := read(choices)
	if len(r.columns) > 0 {
		var known []preview.Column // letters must serve even where the first reading fails
		if err == nil {
			known = plan.Columns
		}
		if choices.Roles, err = r.roles(known); err == nil {
			plan, err = read(choices)
		}
	}
	if err != nil || len(r.points) == 0 {
		return plan, err
	}
	if err := r.setPoints(&choices, plan.Columns); err != nil {
		return nil, err
	}
	return read(choices)
}

func (r *fileReader) roles(columns []preview.Column) (map[int]preview.Role, error) {
	roles := map[int]preview.Role{}
	for _, flag := range r.columns {
		name, role := cutSetting(flag)
		if name == "" || !slices.Contains(preview.Roles(), preview.Role(role)) {
			return nil, fmt.Errorf("--column is %q; it must be COLUMN=ROLE, where ROLE is one of %s", flag, roleNames())
		}
		index, err := findColumn(columns, name)
		if err != nil {
			return nil, fmt.Errorf("--column: %w", err)
		}
		roles[index] = preview.Role(role)
	}
	return roles, nil
}

func (r *fileReader) setPoints(choices *preview.Choices, columns []preview.Column) error {
	choices.Points = map[int]model.Decimal{}
	scores := slices.DeleteFunc(slices.Clone(columns), func(c preview.Column) bool { return c.Role != preview.Scores })
	for _, flag := range r.points {
		name, number := cutSetting(flag)
		points, err := model.ParseDecimal(number)
		if err != nil || points < 0 {
			return fmt.Errorf(`--points is %q; it must be a number such as 20 or 12.5, `+
				`or a column and a number such as "Quiz 1=20"`, flag)
		}
		if name == "" {
			choices.OtherPoints = model.Some(points)
			continue
		}
		index, err := findColumn(scores, name)
		if err != nil {
			return fmt.Errorf("--points: %w", err)
		}
		choices.Points[index] = points
	}
	return nil
}

// cutSetting splits NAME=VALUE at the last sign, since a name may hold one.
func cutSetting(flag string) (name, value string) {
	at := strings.LastIndex(flag, "=")
	return strings.TrimSpace(flag[:max(at, 0)]), strings.TrimSpace(flag[at+1:])
}

// findColumn finds a column by its name or header, or else by its letter.
func findColumn(columns []preview.Column, name string) (int, error) {
	const lastLetter = 26 * 27 // ZZ
	var found []int
	for _, c := range columns {
		if strings.EqualFold(c.Name, name) || strings.EqualFold(c.Header, name) {
			found = append(found, c.Index)
		}
	}
	if len(found) > 1 {
		return 0, fmt.Errorf("%d columns are called %q; give a letter instead, such as %s",
			len(found), name, preview.Letters(found[0]))
	} else if len(found) == 1 {
		return found[0], nil
	}
	for index := 1; index <= lastLetter; index++ {
		isAtIndex := func(c preview.Column) bool { return c.Index == index }
		if preview.Letters(index) == name && (columns == nil || slices.ContainsFunc(columns, isAtIndex)) {
			return index, nil
		}
	}
	return 0, fmt.Errorf("the file has no such column as %q", name)
}

func requireMaximums(path string, plan *importer.Plan) error {
	unknown := plan.Unknown()
	if len(unknown) == 0 {
		return nil
	}
	var names []string
	for _, column := range unknown {
		names = append(names, strconv.Quote(column.Name))
	}
	return fmt.Errorf("%s does not give the points possible for %s: "+
		"give them with --points %q for each, or --points N for all",
		path, strings.Join(names, ", "), unknown[0].Name+"=N")
}
