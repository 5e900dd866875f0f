package exchange

import (
	"archive/zip"
	"bytes"
	"cmp"
	"strings"
	"testing"

	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// zipOf takes names and contents by turns.
func zipOf(t testing.TB, parts ...string) string {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(parts); i += 2 {
		file, err := archive.Create(parts[i])
		if err == nil {
			_, err = file.Write([]byte(parts[i+1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// systemFiles are named after the format that each must be recognised as.
func systemFiles(t testing.TB) []sheetCase {
	return []sheetCase{
		{"Canvas", `Student,ID,SIS User ID,SIS Login ID,Section,Notes,Quiz (71),Final Grade essay (72),Current Score,Override Score
,,,,,,Manual Posting,,,
    Points Possible,,,,,,10.00,20.00,(read only),
"Li, Ada",41,007,ali,7b,shy,8.50,EX,85.00,90
"Yu, Bo",42,,byu,7b,,N/A,12.00,60.00,
"Student, Test",43,,0123456789abcdef0123456789abcdef01234567,7b,,1.00,,10.00,
`, "Quiz/10 Final Grade essay/20 | Li, Ada#007 8.5 excused | Yu, Bo - 12"},
		{"Canvas", "LastName;FirstName;ID;SIS Login ID;Section;Quiz (71);Aktuelle Punkte\n    Mögliche Punkte;;;;;10,00;(schreibgeschützt)\nLi;Ada;41;ali;7b;8,50;8,50\n",
			"Quiz/10 | Ada Li 8.5"},
		{"Canvas", "Student,ID,Section,Quiz,Essay,Final Score (read only)\rPoints Possible,,,10,,\rAda Li,41,7b,-,12,80\r", "Quiz/10 Essay/? | Ada Li - 12"},
		{"Moodle", `"First name","Last name","ID number",Institution,Department,"Email address","Quiz: Cells (Real)","Quiz: Cells (Percentage)","Quiz: Cells (Letter)","Quiz: Cells (Feedback)","Labs total (Real)","Course total (Real)","Last downloaded from this course"
Ada,Li,007,,,ada@example.org,8.50,"85.00 %",B,"Good
work",-,8.50,1760950800
`, "Quiz: Cells/? | Ada Li#007 8.5"},
		{"Moodle", `"First name":Surname:"ID number":Institution:Department:"Email address":"Quiz: Cells":Oral:"Category total":"Course total"
Ada:Li:007:::ada@example.org:8.50:-:8.50:8.50
`, "Quiz: Cells/? Oral/? | Ada Li#007 8.5 -"},
		{"Moodle", "Nombre,Apellido(s),\"Número de ID\",Institución,Departamento,\"Dirección de correo\",\"Tarea: Ensayo (Real)\",\"Total del curso (Real)\",\"Última descarga de este curso\"\nAna,Gil,,,,ana@example.org,7.00,7.00,1760950800\n",
			"Ensayo/? | Ana Gil 7"},
		{"Moodle", "Vorname;Nachname;ID-Nummer;Institution;Abteilung;E-Mail-Adresse;Test: Zellen (Punkte);Kurs gesamt (Punkte);Zuletzt aus diesem Kurs geladen\nJan;Roth;;;;jan@example.org;7.50;7.50;1760950800\n",
			"Test: Zellen/? | Jan Roth 7.5"},
		{"Blackboard", `"Last Name","First Name","Username","Student ID","Last Access","Availability","Child Course ID","Overall Grade [Total Pts: 100 Letter] |1","Total [Total Pts: up to 30 Score] |2","Quiz [Total Pts: 10 Score] |3","Lab [Total Pts: 20] |4","Remark [Total Pts: 0 Text] |5"
"Li","Ada","ali","007","2026-09-01 10:00:00","Yes","BIO-1","B","8.50","8.50","In Progress","fine"
"Yu","Bo","byu","008","","Yes","BIO-1","C","12.00","Needs Grading(9.00)","12.00",""
`, "Quiz/10 Lab/20 | Ada Li#007 8.5 - | Bo Yu#008 - 12"},
		{"Brightspace", "OrgDefinedId,Quiz Points Grade <Numeric MaxPoints:10 Category:Short tests>,Quiz Scheme Symbol,Pass Grade Symbol,End-of-Line Indicator\n#007,8.5,B,Pass,#\n",
			"Quiz/10 | 007#007 8.5"},
		{"Brightspace", "Username, Quiz Points Grade, End-of-Line Indicator\nali,8,#\n", "Quiz/? | ali 8"},
		{"Google Classroom", "Apellidos,Nombre,Dirección de correo electrónico,Lectura,Examen\nFecha,,,9 oct 2026,\nPuntos,,,10.0,20.0\nMedia de la clase,,,8.0,\nGil,Ana,ana@example.org,8.0,\n",
			"Lectura/10 Examen/20 | Ana Gil 8 -"},
		{"Google Classroom", "Last Name,First Name,Email Address,Quiz,Reading\nDate,,,,\"Oct 9, 2026\"\nPoints,,,10.0,\nLi,Ada,ada@example.org,8.0,\n",
			"Quiz/10 Reading/? | Ada Li 8 -"},
		{"Gradescope", "Name,SID,Email,Sections,Lab,Lab - Max Points,Lab - Submission Time,Lab - Lateness (H:M:S),Total Lateness (H:M:S)\nAda Li,,ada@example.org,A,11.0,10.0,2026-10-06 10:13:14 -0700,30:00:00,30:00:00\n",
			"Lab/10 | Ada Li 11"},
		{"Gradescope", "First Name,Last Name,SID,Email,Total Score,Max Points,Status,View Count,1: Cells (2.0 pts)\nAda,Li,007,ada@example.org,8.5,10.0,Graded,3,2.0\nBo,Yu,008,bo@example.org,,10.0,Missing,,\n",
			"Class/10 | Ada Li#007 8.5 | Bo Yu#008 -"},
		{"PowerTeacher", "Teacher Name:,Ms Okoro,\nClass:,Biology,\nAssignment Name:,Cells,\nDue Date:,2026-10-14,\nPoints Possible:,20.0,\nExtra Points:,0.0,\nScore Type:,POINTS,\nStudent Num,Student Name,Score\n007,\"Li, Ada\",18\n008,Bo Yu,ABS\n009,Cy Orr,MIS\n",
			"Cells/20 | Li, Ada#007 18 | Bo Yu#008 - | Cy Orr#009 missing"},
		{"OneRoster class list", "sourcedId,role,givenName,familyName,identifier,grades\nu1,student,Ada,Li,007,09\nu2,teacher,Ms,Okoro,T1,\n", "| Ada Li#007"},
		{"OneRoster", zipOf(t,
			"users.csv", "\ufeffsourcedId,givenName,familyName,identifier\nu1,Ada,Li,007\nu2,Bo,Yu,008\nu3,Ms,Okoro,\n",
			"roles.csv", "sourcedId,userSourcedId,role\nr1,u1,student\nr2,u2,student\nr3,u3,teacher\n",
			"lineItems.csv", "sourcedId,status,title,classSourcedId,resultValueMax\nl1,,Quiz,c1,10\nl2,tobedeleted,Old,c1,5\n",
			"results.csv", "sourcedId,lineItemSourcedId,studentSourcedId,scoreStatus,score,late\nx1,l1,u1,exempt,0,\nx2,l1,u2,fully graded,7,true\n"),
			"Quiz/10 | Ada Li#007 excused | Bo Yu#008 7 late"},
	}
}

func TestSystems(t *testing.T) {
	checkSheets(t, systemFiles(t))
	for _, c := range systemFiles(t) {
		if got := mustImport(t, c.file, nil, preview.Choices{}).Format; got != c.name {
			t.Errorf("a file from %s was taken for %s", c.name, got)
		}
	}
}

func TestChoiceOfSheet(t *testing.T) {
	file := zipOf(t, "about.csv", "Grades for the autumn\n", "7a.csv", "Name,Quiz\nAda,8\n", "7b.csv", "Name,Quiz\nBo,7\n")
	for sheet, want := range map[string]string{"": "Quiz/? | Ada 8", "7B.csv": "Quiz/? | Bo 7"} {
		if plan := mustImport(t, file, nil, preview.Choices{Sheet: sheet}); outline(plan.After) != want || len(plan.Sheets) != 3 {
			t.Errorf("sheet %q of %q gave %s", sheet, plan.Sheets, outline(plan.After))
		}
	}
	if _, err := Import(File{Data: []byte(file)}, nil, preview.Choices{Sheet: "8a"}); err == nil || !strings.Contains(err.Error(), `"7a.csv", "7b.csv"`) {
		t.Errorf("a wrong name gave %v", err)
	}
}

// FuzzImport checks that whatever is accepted is a valid course, and that accepting it again changes no score.
func FuzzImport(f *testing.F) {
	for _, c := range systemFiles(f) {
		f.Add(c.file)
	}
	f.Add("Title\nName;Quiz (/20);Total\nPoints;20;\nAda;8,5;8,5\nAverage;8,5;\n")
	f.Add("Assignment,Points,Ada,Bo\nQuiz,10,8,7\n")
	f.Add("Student,Assignment,Score\nAda,Quiz,8/10\n")
	f.Fuzz(func(t *testing.T, file string) {
		choices := preview.Choices{OtherPoints: model.Some(model.One)}
		first, err := Import(File{Data: []byte(file)}, nil, choices)
		if err != nil {
			return
		}
		second, err := Import(File{Data: []byte(file)}, first.After, choices)
		if err = cmp.Or(err, first.After.Validate()); err != nil {
			t.Fatal(err)
		}
		if got, want := outline(second.After), outline(first.After); got != want {
			t.Fatalf("a second import turns %s into %s", want, got)
		}
	})
}
