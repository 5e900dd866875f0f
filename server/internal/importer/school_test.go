package importer_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"maps"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"gradebook/internal/matching"
	"gradebook/server/internal/importer"
	"gradebook/server/internal/importer/detect"
)

// describeSchool gives a line for each pupil, class and skipped row, or the error.
func describeSchool(data []byte) string {
	school, err := importer.ReadSchool(data)
	if err != nil {
		return err.Error()
	}
	stay := func(s detect.Stay) string {
		return strings.TrimPrefix(s.Joined+".."+s.Left+map[bool]string{true: "gone"}[s.Gone], "..")
	}
	var lines []string
	for _, p := range school.Pupils {
		lines = append(lines, fmt.Sprintln(p.Number, p.Name, p.Email, p.YearGroup, p.Homeroom, stay(p.Stay)))
	}
	for _, c := range school.Classes {
		line := "[" + c.Key + "] " + c.Name + " by"
		for _, teacher := range c.Teachers {
			line += " " + teacher.Label()
		}
		for _, e := range c.Enrolments {
			line += ", " + strings.TrimSpace(e.Number+" "+stay(e.Stay))
		}
		lines = append(lines, line)
	}
	for _, skip := range school.Skipped {
		lines = append(lines, skip.Where+": "+skip.Why)
	}
	return tidyLines(strings.Join(lines, "\n"))
}

func tidyLines(text string) string {
	var lines []string
	for line := range strings.Lines(text) {
		if line = matching.OneLine(line); line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

func TestASchoolsSheet(t *testing.T) {
	for name, c := range map[string]struct{ file, want string }{
		"a database's labels under a title": {
			"Enrolments\n\nID,Student_Number,LastName,FirstName,GradeLevel,CourseName,Period," +
				"TeacherEmail,Parent email\n" +
				"7,1001.0,Tamberlin,Ada,9,Biology,3,tess@example.org,mum@example.org\n",
			"1001 Ada Tamberlin 9\n[biology 3] Biology 3 by tess@example.org, 1001"},
		"German, in Windows-1252": {
			"Sch\xfclernummer;Name;Vorname;Klasse;Fach;Lehrkraft\n17;M\xfcller;J\xf6rg;7b;Mathe;Okoro\n",
			"17 Jörg Müller 7b\n[mathe 7b] Mathe 7b by Okoro, 17"},
		"one name, two teachers, other students": {
			"Number,Name,Class,Teacher\n11,Ada,Art,Sam\n12,Milo,Art,Tess\n",
			"11 Ada\n12 Milo\n[art/sam] Art (Sam) by Sam, 11\n[art/tess] Art (Tess) by Tess, 12"},
		"co-teachers": {
			"Number,Name,Class code,Class,Teacher\n11,Ada,A1,Art,Sam; Tess\n",
			"11 Ada\n[a1] Art by Sam Tess, 11"},
		"a term's own dates withdraw nobody": {
			"Number,Name,Class,Start date,End date\n11,Ada,Art,9/1/2026,1/22/2027\n12,Milo,Art,9/1/2026,10/2/2026\n" +
				"13,Noor,Art,11/3/2026,1/22/2027\n",
			"11 Ada\n12 Milo\n13 Noor\n[art] Art by, 11, 12 2026-10-02, 13 2026-11-03.."},
		"a spreadsheet's formats": {
			"Number,Name,Left\n\"1,001\",Ada,46266\n", "1001 Ada 2026-09-01"},
		"guardians and staff": {
			"Number,Name,Role,Status\n11,Ada,Student,Active\n12,Her Father,Guardian,\n13,Milo,student,Withdrawn\n",
			"11 Ada\n13 Milo gone"},
		"rows that cannot be read": {
			"Number,Name,Status,Left\n11,Ada,,\n11,Milo,,\n,Noor,,\n1.23E+11,Zoe,,\n14,Kit,maybe,\n15,Lu,,3/4/2026\n" +
				"16,Reyne, Bo,,,x\n",
			`11 Ada
			row 3: "Milo" has the number "11", which an earlier row gives to "Ada"
			row 4: "Noor" has no student number
			row 5: a spreadsheet has rounded the number to 1.23E+11: format that column as text
			row 6: the status "maybe" is neither "active" nor "withdrawn"
			row 7: "3/4/2026" is not a date, or could be either of two: write it as 2026-09-30
			row 8: it has more cells than headings: put quotation marks around any that has a comma`},
		"a count of rows is no number": {
			"No.,Name\n1,Ada\n2,Milo\n",
			`its column "No." only counts the rows; if those are the students' numbers, head it "Student number"`},
	} {
		if diff := cmp.Diff(tidyLines(c.want), describeSchool([]byte(c.file))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

var oneRoster11 = map[string]string{
	"manifest.csv": "propertyName,value\noneroster.version,1.1\nfile.users,bulk\n",
	"users.csv": "sourcedId,status,role,username,givenName,familyName,identifier,email,grades\n" +
		"u1,,student,ada,Ada,Tamberlin,1001,ada@example.org,09\nu2,,student,milo,Milo,Reyne,,,10\n" +
		"u3,tobedeleted,student,noor,Noor,Haddad,1003,,\ng1,,guardian,,Her,Father,1001,,\n" +
		"t1,,teacher,tess,Tess,Okoro,,,\nt2,,teacher,sam,Sam,Lindqvist,,,\n",
	"courses.csv":          "sourcedId,title\nco1,Biology\n",
	"academicSessions.csv": "sourcedId,startDate,endDate\nterm,2026-09-01,2027-01-23\n",
	"classes.csv": "sourcedId,status,title,courseSourcedId,classType,termSourcedIds\n" +
		"c1,,,co1,scheduled,term\nh1,,9A,,homeroom,term\nc2,tobedeleted,Latin,,scheduled,term\n",
	"enrollments.csv": "sourcedId,status,classSourcedId,userSourcedId,role,primary,beginDate,endDate\n" +
		"e1,,c1,t2,teacher,false,,\ne2,,c1,t1,teacher,true,,\ne3,,c1,u1,student,,2026-09-01,2027-01-23\n" +
		"e4,,c1,u2,student,,2026-09-14,2026-10-03\ne5,tobedeleted,c1,u3,student,,,\ne6,,h1,u1,student,,,\n" +
		"e7,,c2,u1,student,,,\ne8,,c1,g1,student,,,\ne9,,c9,u1,student,,,\n",
}

func zipOfSchool(t *testing.T, changed map[string]string) []byte {
	files := maps.Clone(oneRoster11)
	maps.Copy(files, changed)
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, text := range files {
		file, err := archive.Create(name)
		if err == nil {
			_, err = io.WriteString(file, text)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestASchoolsOneRosterPackage(t *testing.T) {
	const whole = `1001 Ada Tamberlin ada@example.org 9 9A
		u2 Milo Reyne 10
		1003 Noor Haddad gone
		[c1] Biology by Tess Okoro Sam Lindqvist, 1001, u2 2026-09-14..2026-10-02, 1003 gone
		enrollments.csv, row 9: "Her Father" is enrolled as a student, but is not one
		enrollments.csv, row 10: the class "c9" is not in classes.csv`
	withoutRoles := strings.NewReplacer(",role,", ",", ",student,", ",", ",guardian,", ",", ",teacher,", ",")
	for name, c := range map[string]struct {
		changed map[string]string
		want    string
	}{
		"1.1": {nil, whole},
		"1.2": {map[string]string{
			"users.csv": withoutRoles.Replace(oneRoster11["users.csv"]),
			"roles.csv": "sourcedId,userSourcedId,role\nr1,u1,student\nr2,u2,student\nr3,u3,student\nr4,g1,guardian\n",
		}, whole},
		"a file of headings alone": {map[string]string{"roles.csv": "sourcedId,userSourcedId,role\n"}, whole},
		"a delta": {map[string]string{"manifest.csv": "propertyName,value\nfile.enrollments,delta\n"},
			"this OneRoster package holds only changes: export a bulk one instead"},
		"a column short": {map[string]string{"enrollments.csv": "sourcedId,classSourcedId,role\ne1,c1,student\n"},
			"enrollments.csv has no column userSourcedId"},
	} {
		if diff := cmp.Diff(tidyLines(c.want), describeSchool(zipOfSchool(t, c.changed))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}
