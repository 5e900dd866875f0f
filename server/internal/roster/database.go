package roster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gradebook/server/internal/bounded"
	"gradebook/shared/model"
	"gradebook/shared/persist"
	"gradebook/shared/persist/sqlsource"
)

// student and enrolment are the kinds that a dictionary file maps.
type student struct {
	ID                        string `persist:",key"`
	Name, FirstName, LastName string
	Number, Email, Section    string
	Class                     string
}

type enrolment struct {
	Student persist.Ref[student] `persist:",key"`
	Class   string               `persist:",key"`
	Section string
}

// optional lists the fields that have no column unless the file gives one.
var optional = map[string][]string{
	"student":   {"name", "first_name", "last_name", "number", "email", "section", "class"},
	"enrolment": {"section"},
}

// Read returns the students of a class, or with no class everyone, in order of name. They come
// from a school's own database, which a dictionary file describes. It never writes there.
func Read(ctx context.Context, file, class string) ([]model.Student, error) {
	mapping, err := readMapping(file)
	if err != nil {
		return nil, err
	}
	_, enrols := mapping.Kinds["enrolment"]
	dictionary := persist.MustDictionary(student{})
	if enrols {
		dictionary = persist.MustDictionary(student{}, enrolment{})
	} else if class != "" && mapping.Kinds["student"].Columns["class"] == "-" {
		return nil, errors.New(`to pick a class, map the kind "enrolment", or a student's "class"`)
	}
	source, err := sqlsource.OpenMapping(ctx, dictionary, mapping, sqlsource.Options{ReadOnly: true, Connections: 1})
	if err != nil {
		return nil, err
	}
	var found []student
	err = source.View(ctx, func(tx persist.Tx) (err error) {
		found, err = find(tx, class, enrols)
		return err
	})
	if err = errors.Join(err, source.Close()); err != nil {
		return nil, err
	}
	return convert(found, mapping.Kinds["student"].Columns["number"] != "-"), nil
}

func readMapping(file string) (persist.Mapping, error) {
	const limit = 1 << 20
	opened, err := os.Open(file)
	if err != nil {
		return persist.Mapping{}, err
	}
	defer func() { _ = opened.Close() }()
	data, err := bounded.ReadAll(opened, -1, limit)
	if errors.Is(err, bounded.ErrTooLarge) {
		err = fmt.Errorf("a dictionary is at most %d MB; this may be the database itself", limit>>20)
	}
	if err != nil {
		return persist.Mapping{}, err
	}
	mapping, err := persist.ParseMapping(data)
	if err != nil {
		return mapping, err
	}
	if columns := mapping.Kinds["student"].Columns; cmp.Or(columns["name"], columns["last_name"]) == "" {
		return mapping, errors.New(`the kind "student" needs a column for "name", or for "first_name" and "last_name"`)
	}
	for name, kind := range mapping.Kinds {
		if kind.Columns == nil {
			kind.Columns = map[string]string{}
		}
		for _, field := range optional[name] {
			kind.Columns[field] = cmp.Or(kind.Columns[field], "-")
		}
		mapping.Kinds[name] = kind
	}
	for name, location := range mapping.Databases {
		if !sqlsource.IsPostgreSQL(location) && !filepath.IsAbs(location) {
			mapping.Databases[name] = filepath.Join(filepath.Dir(file), location)
		}
	}
	return mapping, nil
}

func find(tx persist.Tx, class string, enrols bool) (found []student, err error) {
	if class == "" {
		return persist.Of[student](tx).All()
	}
	inClass := persist.Where("class", persist.Equal, class)
	if !enrols {
		return persist.Of[student](tx).Find(inClass)
	}
	enrolments, err := persist.Of[enrolment](tx).FindFull(inClass)
	if err != nil {
		return nil, err
	}
	seen := map[*student]bool{} // a table with no key may enrol someone twice
	for _, e := range enrolments {
		if e.Student.Object == nil {
			return nil, fmt.Errorf("an enrolment in %q has no student", class)
		}
		if s := *e.Student.Object; !seen[e.Student.Object] {
			s.Section = cmp.Or(e.Section, s.Section)
			found, seen[e.Student.Object] = append(found, s), true
		}
	}
	return found, nil
}

func convert(found []student, numbered bool) []model.Student {
	tidy := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	sortName := func(s student) string { return strings.ToLower(tidy(s.LastName + " " + s.FirstName + " " + s.Name)) }
	slices.SortFunc(found, func(a, b student) int {
		return cmp.Or(cmp.Compare(sortName(a), sortName(b)), cmp.Compare(a.ID, b.ID))
	})
	students := make([]model.Student, len(found))
	for i, s := range found {
		if !numbered {
			s.Number = s.ID
		}
		students[i] = model.Student{Name: cmp.Or(tidy(s.Name), tidy(s.FirstName+" "+s.LastName), tidy(s.ID)),
			Number: tidy(s.Number), Email: tidy(s.Email), Section: tidy(s.Section)}
	}
	return students
}
