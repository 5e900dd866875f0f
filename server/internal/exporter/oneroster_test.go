package exporter

import (
	"archive/zip"
	"bytes"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gradebook/server/internal/external"
	"gradebook/shared/model"
)

// A model of OneRoster 1.2's rules. A required column ends in "!".
var rosterHeaders = map[string]string{
	"academicSessions": "title! type! startDate! endDate! parentSourcedId schoolYear!",
	"categories":       "title! weight",
	"classes": "title! grades courseSourcedId! classCode classType! location schoolSourcedId! termSourcedIds! " +
		"subjects subjectCodes periods",
	"courses":     "schoolYearSourcedId title! courseCode grades orgSourcedId! subjects subjectCodes",
	"enrollments": "classSourcedId! schoolSourcedId! userSourcedId! role! primary beginDate endDate",
	"lineItems": "title! description assignDate! dueDate! classSourcedId! categorySourcedId! " +
		"academicSessionSourcedId! resultValueMin resultValueMax schoolSourcedId!",
	"orgs": "name! type! identifier parentSourcedId",
	"results": "lineItemSourcedId! studentSourcedId! scoreStatus! score scoreDate! comment textScore classSourcedId " +
		"inProgress incomplete late missing",
	"roles": "userSourcedId! roleType! role! beginDate endDate orgSourcedId! userProfileSourcedId",
	"users": "enabledUser! username! userIds givenName! familyName! middleName identifier email sms phone " +
		"agentSourcedIds grades password userMasterIdentifier preferredGivenName preferredMiddleName " +
		"preferredFamilyName primaryOrgSourcedId pronouns",
}

// rosterValues gives the form of a value, by the ending of its column's name.
var rosterValues = map[string]*regexp.Regexp{
	"ourcedId":         regexp.MustCompile(`^[0-9A-Za-z./@_-]{1,255}$`),
	"status":           regexp.MustCompile(`^active$`),
	"dateLastModified": regexp.MustCompile(`^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$`),
	"Date":             regexp.MustCompile(`^\d{4}-\d\d-\d\d$`),
	"weight":           regexp.MustCompile(`^\d+$`),
	"score":            regexp.MustCompile(`^-?\d+(\.\d+)?$`),
	"scoreStatus":      regexp.MustCompile(`^(exempt|fully graded|not submitted|partially graded|submitted)$`),
}

var rosterReferences = map[string]string{
	"courseSourcedId": "courses", "schoolSourcedId": "orgs", "orgSourcedId": "orgs", "primaryOrgSourcedId": "orgs",
	"termSourcedIds": "academicSessions", "academicSessionSourcedId": "academicSessions", "classSourcedId": "classes",
	"userSourcedId": "users", "studentSourcedId": "users", "categorySourcedId": "categories",
	"lineItemSourcedId": "lineItems",
}

// validate returns a package's records by file. They may refer to what the receiver holds, given as "file/id".
func validate(t failer, data []byte, held ...string) map[string][]record {
	t.Helper()
	parts, records := unzip(t, data), map[string][]record{}
	for _, file := range checkManifest(t, parts) {
		records[file] = checkRecords(t, file, rowsOf(t, parts[file+".csv"]))
		for _, r := range records[file] {
			if slices.Contains(held, file+"/"+r["sourcedId"]) {
				t.Fatal(file, " repeats an id, or replaces the school's record: ", r)
			}
			held = append(held, file+"/"+r["sourcedId"])
		}
	}
	for _, r := range slices.Concat(slices.Collect(maps.Values(records))...) {
		for column, file := range rosterReferences {
			if r[column] != "" && !slices.Contains(held, file+"/"+r[column]) {
				t.Fatal(column, " refers to nothing in ", r)
			}
		}
	}
	return records
}

func checkManifest(t failer, parts map[string]string) (files []string) {
	t.Helper()
	const kindsOfFile = 21
	has12 := strings.HasPrefix(parts["manifest.csv"],
		"propertyName,value\r\nmanifest.version,1.0\r\noneroster.version,1.2\r\n")
	if !has12 || strings.Count(parts["manifest.csv"], "\nfile.") != kindsOfFile {
		t.Fatal("the manifest is ", parts["manifest.csv"])
	}
	for _, row := range rowsOf(t, parts["manifest.csv"]) {
		if file, isFile := strings.CutPrefix(row[0], "file."); isFile && row[1] == "delta" {
			files = append(files, file)
		} else if isFile && row[1] != "absent" {
			t.Fatal("the manifest says ", row)
		}
	}
	if len(files) != len(parts)-1 {
		t.Fatal("the manifest lists only ", files)
	}
	return files
}

func checkRecords(t failer, file string, rows [][]string) (records []record) {
	t.Helper()
	rules := strings.Fields("sourcedId! status! dateLastModified! " + rosterHeaders[file])
	standard, _, _ := strings.Cut(strings.Join(rows[0], " "), " metadata.")
	if standard != strings.ReplaceAll(strings.Join(rules, " "), "!", "") || len(rows) == 1 {
		t.Fatal(file, " is ", rows)
	}
	for _, row := range rows[1:] {
		r := record{}
		for i, column := range rows[0] {
			r[column] = row[i]
			valid := !strings.ContainsAny(row[i], "\r\n") && (row[i] != "" || !slices.Contains(rules, column+"!"))
			for ending, form := range rosterValues {
				valid = valid && (row[i] == "" || !strings.HasSuffix(column, ending) || form.MatchString(row[i]))
			}
			if !valid {
				t.Fatal(file, " has a bad ", column, " in ", row)
			}
		}
		records = append(records, r)
	}
	return records
}

func TestOneRosterPackagesAreValidAndComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		names := rapid.SliceOfNDistinct(rapid.SampledFrom([]string{"Cher", "Ada Li", "Zoë van Orr", "=Bo Yu"}), 1, 4,
			rapid.ID)
		book := drawBook(t, names, rapid.SliceOfNDistinct(plainText, 1, 3, rapid.ID))
		book.Course.ID = rapid.SampledFrom([]string{"", "bio", "7b: é/@", strings.Repeat("李", 100)}).Draw(t, "id")
		book.Course.Weighting = model.ByCategories
		book.Categories[0].Weight = rapid.SampledFrom([]model.Decimal{40 * model.One, 333_333}).Draw(t, "weight")
		give(book, "a1", "s1", 0)
		score := book.Score(model.Cell{Assignment: "a1", Student: "s1"})
		score.Comment = rapid.SampledFrom([]string{"Good\n=1+1", "- a\r\n- b", "a;=1"}).Draw(t, "comment")
		book.SetScore(score)

		data := write(t, book, Options{Format: "oneroster"}).Data
		validate(t, data)
		if plan := read(t, data, book); len(plan.Changes) > 0 || len(plan.After.Students) != len(book.Students) {
			t.Fatalf("importing it changes %+v", plan.Changes)
		}
		for i, s := range read(t, data, nil).After.Students {
			if s.Name != book.Students[i].Name {
				t.Fatalf("%q comes back as %q", book.Students[i].Name, s.Name)
			}
		}
	})
}

func schoolsClass(t *testing.T) *model.Book {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, text := range map[string]string{
		"classes":     "sourcedId,title,courseSourcedId,schoolSourcedId,termSourcedIds\nc1,Biology,k1,o1,t1\n",
		"users":       "sourcedId,givenName,familyName\nu1,Ada,Li\nu2,Bo,Yu\n",
		"enrollments": "sourcedId,classSourcedId,userSourcedId,role\ne1,c1,u1,student\ne2,c1,u2,student\n",
		"categories":  "sourcedId,title\ng1,Labs\n",
		"lineItems": "sourcedId,title,description,assignDate,dueDate,classSourcedId,categorySourcedId," +
			"resultValueMax\nl1,Cells,Draw one,2026-09-01,2026-09-08,c1,g1,10\n",
	} {
		file, err := archive.Create(name + ".csv")
		if err == nil {
			_, err = file.Write([]byte(text))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return read(t, out.Bytes(), nil).After
}

func TestOneRosterLeavesTheSchoolsRecordsAlone(t *testing.T) {
	book := schoolsClass(t)
	book.Students = append(book.Students, model.Student{ID: "s3", Name: "Cy Orr"})
	book.Assignments = append(book.Assignments, model.Assignment{ID: "a2", Name: "Genes", Category: "c1", Points: 1})
	give(book, "a1", "s1", 8)
	give(book, "a1", "s3", 9)
	file := write(t, book, Options{Format: "oneroster"})
	records := validate(t, file.Data,
		"classes/c1", "courses/k1", "orgs/o1", "academicSessions/t1", "users/u1", "users/u2", "categories/g1")
	if len(records) != 2 || len(records["results"]) != 1 {
		t.Errorf("the package holds %v", records)
	}
	has(t, textOf(t, file), "l1,active,2026-10-20T00:00:00.000Z,Cells,Draw one,2026-09-01,2026-09-08,c1,g1,t1,0,10,o1")
	has(t, notesOf(file), "(Cy Orr)")

	if plan := read(t, file.Data, book); len(plan.Ops("")) > 0 || plan.Unchanged != 1 {
		t.Errorf("importing it does %s", plan.Ops(""))
	}
	if students := read(t, file.Data, nil).After.Students; len(students) != 1 || students[0].Name != "Ada Li" {
		t.Errorf("as a new course it has %+v", students)
	}
}

func TestOneRosterGivesUngradedWorkNoZero(t *testing.T) {
	book := schoolsClass(t)
	for student, mark := range map[string]model.Mark{"s1": model.Late, "s2": ""} {
		score := model.Cell{Assignment: "a1", Student: student}.Blank()
		score.Value.Mark, score.Comment = mark, "See me"
		book.SetScore(score)
	}
	older := write(t, book, Options{Format: "oneroster-1.1"})
	has(t, textOf(t, older)+notesOf(older), "file.lineItems,delta", "file.results,absent", "2 comments without a score")
	has(t, textOf(t, write(t, book, Options{Format: "oneroster"})), ",l1,u1,submitted,,2026-10-20,See me,")
}

func TestOurSourcedIDsGiveBackTheirIDs(t *testing.T) {
	for _, id := range []string{"s1", "Zoë/7b @%41"} {
		if got := external.OwnID(external.OwnSourcedID("a/b", "user", id)); got != id {
			t.Errorf("%q comes back as %q", id, got)
		}
	}
	if got := external.OwnID("gradebook:bio:user:s2"); got != "s2" {
		t.Errorf("an id from the first release gives %q", got)
	}
}
