package detect

import "testing"

func TestMaximums(t *testing.T) {
	checkSheets(t, []sheetCase{
		{"in the header",
			"Name,A1 (/20),A2 /10,A3 [15],A4 (25 pts),A5 out of 30,A6 (max 40),A7 - 50 points,A8 (12.5)\n" +
				"Ada,1,2,3,4,5,6,7,8\n",
			"A1/20 A2/10 A3/15 A4/25 A5/30 A6/40 A7/50 A8/12.5 | Ada 1 2 3 4 5 6 7 8"},
		{"in other languages",
			"Name;Test (20 Punkte);Prueba (sobre 10);Dictée sur 20;Arbeit (max. 30 P.);Tarea (10 ptos);" +
				"Klausur (40 BE);Oral (/7,5)\nAda;1;2;3;4;5;6;7\n",
			"Test/20 Prueba/10 Dictée/20 Arbeit/30 Tarea/10 Klausur/40 Oral/7.5 | Ada 1 2 3 4 5 6 7"},
		{"on a second line of the header", "Name,\"Quiz 1\n(20 pts)\",\"Quiz 2\n/10\"\nAda,1,2\n",
			"Quiz 1/20 Quiz 2/10 | Ada 1 2"},
		{"not a year or a part", "Name,Essay (2025),Lab (1),Lab (2)\nAda,80,9,8\nBo,70,7,9\n",
			"Essay (2025)/? Lab (1)/? Lab (2)/? | Ada 80 9 8 | Bo 70 7 9"},
		{"not a date", "Name,Quiz 9/12,Quiz 9/19\nAda,8,9\n", "Quiz 9/12/? Quiz 9/19/? | Ada 8 9"},
		{"not a weight", "Name,Midterm (30%),Final (70%)\nAda,80,90\n", "Midterm (30%)/? Final (70%)/? | Ada 80 90"},
		{"above the header", "Out of,10,20\nName,Quiz,Test\nAda,8,15\n", "Quiz/10 Test/20 | Ada 8 15"},
		{"above the header, unlabelled", ",/10,/20\nName,Quiz,Test\nAda,8,15\n", "Quiz/10 Test/20 | Ada 8 15"},
		{"below the students", "Name,Quiz,Test\nAda Li,8,15\nBo Yu,7,12\n,,\nMax points,10,20\n",
			"Quiz/10 Test/20 | Ada Li 8 15 | Bo Yu 7 12"},
		{"in a nameless row", "Name,Quiz,Test\n,10,20\nAda,8,15\n", "Quiz/10 Test/20 | Ada 8 15"},
		{"in a nameless row, with extra credit", "Name,Quiz,Test\n,10,20\nAda,11,15\nBo,7,12\nCy,9,20\n",
			"Quiz/10 Test/20 | Ada 11 15 | Bo 7 12 | Cy 9 20"},
		{"labelled in the id column", "Name,ID,Quiz\n,Points,10\nAda,007,8\n", "Quiz/10 | Ada#007 8"},
		{"labelled in the section column", "Name,Class,Quiz\n,Max,10\nAda,7b,8\n", "Quiz/10 | Ada 8"},
		{"labelled in the counting column", "No.,Name,Quiz\nMax,,10\n1,Ada,8\n2,Bo,7\n", "Quiz/10 | Ada 8 | Bo 7"},
		{"only some", "Name,Quiz,Test\nPoints,10,\nAda,8,15\n", "Quiz/10 Test/? | Ada 8 15"},
		{"with units", "Name,Quiz,Test\nTotal points,10 pts,/20\nAda,8,15\n", "Quiz/10 Test/20 | Ada 8 15"},
		{"in columns", "Name,Quiz,Out of,Test,Test max\nAda,8,10,15,20\nBo,7,10,12,20\n",
			"Quiz/10 Test/20 | Ada 8 15 | Bo 7 12"},
		{"a boy called Max", "Name,Quiz\nMax,8\nAda,9\n", "Quiz/? | Max 8 | Ada 9"},
		{"a boy called Max, with an id", "Name,ID,Quiz\nMax,01,10\nAda,02,9\n", "Quiz/? | Max#01 10 | Ada#02 9"},
		{"the best score", "Name,Quiz\nAda Li,8\nBo Yu,6\nAverage,7\nMax,8\nMin,6\n", "Quiz/? | Ada Li 8 | Bo Yu 6"},
		{"the best score beside an average", "Name,Quiz,Test\nAda Li,8,11\nBo Yu,6,17\nAverage,7,14\nMaximum,8,17\n",
			"Quiz/? Test/? | Ada Li 8 11 | Bo Yu 6 17"},
		{"highest possible", "Name,Quiz\nHighest Possible Score,10\nAda Li,8\n", "Quiz/10 | Ada Li 8"},
		{"marks available", "Pupil,Quiz\nMarks available,10\nAda Li,8\n", "Quiz/10 | Ada Li 8"},
		{"abbreviated", "Name,Quiz\nPts. Poss.,10\nAda Li,8\n", "Quiz/10 | Ada Li 8"},
		{"noté sur", "Élève;DS 1\nNoté sur;20\nLéa Roy;8\n", "DS 1/20 | Léa Roy 8"},
		{"max. Punktzahl", "Name;Vorname;KA 1\nmax. Punktzahl;;40\nRoth;Jan;31,5\n", "KA 1/40 | Jan Roth 31.5"},
		{"calificación máxima", "Alumno;Examen\nCalificación máxima;10\nAna Gil;8\n", "Examen/10 | Ana Gil 8"},
		{"under an unknown label", "Name,ID,Quiz\nCeiling,,10\nAda,01,8\nBo,02,7\nCy,03,10\n",
			"Quiz/10 | Ada#01 8 | Bo#02 7 | Cy#03 10"},
		{"written out under an unknown label", "Name,Quiz\nScale,/10\nAda,8\n", "Quiz/10 | Ada 8"},
		{"not the first student's points", "Name,Quiz\nAda,9 pts\nBo,8 pts\n", "Quiz/? | Ada 9 | Bo 8"},
		{"not a first student without an id", "Name,ID,Quiz\nAl,,9\nAda,01,8\nBo,02,7\nCy,03,10\n",
			"Quiz/? | Al 9 | Ada#01 8 | Bo#02 7 | Cy#03 10"},
		{"under a slash", "Name,Quiz\n/,10\nAda,8\n", "Quiz/10 | Ada 8"},
		{"extra credit", "Name,Quiz,Bonus\nPoints possible,10,0\nAda,8,2\n", "Quiz/10 Bonus/0 | Ada 8 2"},
	})
}

func TestColumnsThatAreNotWork(t *testing.T) {
	checkSheets(t, []sheetCase{
		{"totals", "Name,Quiz,Test,Total (/30),%,Percent,Grade,Letter Grade,Comments\nAda,8,15,23,76.7,77%,C,C,Good\n",
			"Quiz/? Test/? | Ada 8 15"},
		{"a final is an exam", "Name,Midterm,Final,Final Exam,Final Project,Final Grade\nAda,80,85,70,90,81\n",
			"Midterm/? Final/? Final Exam/? Final Project/? | Ada 80 85 70 90"},
		{"more exams", "Name,Cumulative Final,Q1 score,Bilan 1,Q1 grade\nAda,80,8,12,85\n",
			"Cumulative Final/? Q1 score/? Bilan 1/? | Ada 80 8 12"},
		{"subtotals", "Name,HW1,HW2,HW Total,HW Avg,Quiz 1,Quiz %,Weighted Avg.,Total Pts\nAda,8,6,14,7,5,50,61,19\n",
			"HW1/? HW2/? Quiz 1/? | Ada 8 6 5"},
		{"work that sounds like a total",
			"Name,Total Recall essay,Mean and median quiz,Percent worksheet,Letter to the editor,Cornell notes\n" +
				"Ada,1,2,3,4,5\n",
			"Total Recall essay/? Mean and median quiz/? Percent worksheet/? Letter to the editor/? " +
				"Cornell notes/? | Ada 1 2 3 4 5"},
		{"work with a maximum that sounds like a total",
			"Name,Letter (/10),Notes (/5),Percentages (/20),Total (/35)\nAda,8,4,15,27\nBo,7,3,12,22\n",
			"Letter/10 Notes/5 Percentages/20 | Ada 8 4 15 | Bo 7 3 12"},
		{"an unnamed kind of total", "Name,Q1,Q2,Altogether\nAda,8,6,14\nBo,7,9,16\nCy,3,4,7\n",
			"Q1/? Q2/? | Ada 8 6 | Bo 7 9 | Cy 3 4"},
		{"empty totals and comments", "Name,Quiz,Test,Total,Grade,Notes\nAda,8,,,,\n", "Quiz/? Test/? | Ada 8 -"},
		{"details",
			"#,Name,Year,DOB,Phone,Period,Quiz,Absences\n1,Ada,9,2011-03-04,5550100,3,8,2\n" +
				"2,Bo,9,2011-05-06,5550101,3,7,0\n", "Quiz/? | Ada 8 | Bo 7"},
		{"more details", "Name,Birth year,Locker #,Target grade,Secret code,Lab-10pts\nAda,2011,114,7,9,8\n",
			"Lab/10 | Ada 8"},
		{"a list with years of school",
			"Last name,First name,Grade,Email\nLi,Ada,9,a@example.org\nYu,Bo,10,b@example.org\n", "| Ada Li | Bo Yu"},
		{"a score column", "Student,Score\nAda,88\nBo,71\n", "Class/? | Ada 88 | Bo 71"},
		{"Spanish",
			"N°;Apellidos;Nombre;Tarea 1 (/10);Examen (/10);Promedio;Nota final;Observaciones\n" +
				"1;Gil Paz;Ana;8,5;7;7,75;8;Bien\n;Promedio del grupo;;8,5;7;;;\n",
			"Tarea 1/10 Examen/10 | Ana Gil Paz 8.5 7"},
		{"French",
			"NOM;Prénom;Classe;DS1 /20;DM1 /10;Moyenne /20;Rang;Appréciation\nROY;Léa;3B;12,5;8;13,7;1;Bien\n" +
				"Moyenne de la classe;;;12,5;8;;;\n", "DS1/20 DM1/10 | Léa ROY 12.5 8"},
		{"German",
			"Nr.;Nachname;Vorname;Test 1 (20 P);Test 2 (20 P);Summe;Prozent;Note;Bemerkung\n" +
				"1;Roth;Jan;15;entsch.;15;75 %;2-;gut\n;Ø;;15;;;;;\n", "Test 1/20 Test 2/20 | Jan Roth 15 excused"},
		{"numbered notes", "Élève;Note 1;Note 2;Note finale\nLéa;12;14;13\n", "Note 1/? Note 2/? | Léa 12 14"},
		{"a comment for each", "Name,Quiz,Quiz comment,Essay,Essay feedback\nAda,8,,15,\nBo,7,ok,12,\n",
			"Quiz/? Essay/? | Ada 8 15 | Bo 7 12"},
		{"total out of",
			"Name,Quiz,Test,Total out of 30,Overall %,Class rank,Pass/Fail,Points earned,Points possible\n" +
				"Ada,8,15,23,76,1,Pass,23,30\nBo,7,10,17,56,2,Fail,17,30\n", "Quiz/? Test/? | Ada 8 15 | Bo 7 10"},
		{"a total with a maximum in the row", "Name,Quiz,Test,Sum,%,Grade\nMax,10,20,30,100,\nAda Li,8,15,23,76.7,C\n",
			"Quiz/10 Test/20 | Ada Li 8 15"},
		{"totals before the work", "Name,Current grade,Average,Quiz,Test\nAda,B,85,8,15\n", "Quiz/? Test/? | Ada 8 15"},
		{"total so far", "Name,Quiz,Test,Total so far,Grade to date,Avg score\nAda,8,15,23,77,11.5\n",
			"Quiz/? Test/? | Ada 8 15"},
	})
}
