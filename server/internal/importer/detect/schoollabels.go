//nolint:misspell // these words are not all English
package detect

import (
	"regexp"
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/server/internal/importer/internal/words"
)

// heading is what a column of a school's sheet holds.
type heading int

const (
	unknownHeading heading = iota
	numberHeading
	// counterHeading is a bare "No.", which is the student's number only if nothing else is.
	counterHeading
	nameHeading
	firstNameHeading
	namePrefixHeading
	lastNameHeading
	emailHeading
	roleHeading
	yearGroupHeading
	homeroomHeading
	// formHeading is "Klasse" and the like: a homeroom, which also tells apart the classes of one subject.
	formHeading
	subjectHeading
	subjectCodeHeading
	classHeading
	classCodeHeading
	sectionHeading
	teacherHeading
	teacherFirstNameHeading
	teacherLastNameHeading
	teacherLoginHeading
	teacherEmailHeading
	statusHeading
	joinedHeading
	leftHeading
)

var schoolLabels = map[heading]vocabulary{
	roleHeading: roleLabels, namePrefixHeading: prefixLabels,
	yearGroupHeading: vocabularyOf(`yeargroup year grade gradelevel level ncyear yr cohort jahrgang jahrgangsstufe stufe
		klassenstufe niveau nivel grado leerjaar anno ano rok arskurs`),
	homeroomHeading: vocabularyOf(`homeroom homeroomname hr form formgroup formclass tutorgroup reg reggroup
		registrationgroup advisory homegroup stammklasse mentorgroep tutoria`),
	formHeading: vocabularyOf(`klasse classe clase klas turma klasa klass`),
	sectionHeading: vocabularyOf(`section sectionname sectionnumber sectionno period classperiod per block hour
		group set seccion grupo groupe gruppe lerngruppe groep lesgroep sezione gruppo grupa grupp`),
	classCodeHeading: vocabularyOf(`sectionid sectioncode`),
	statusHeading: vocabularyOf(`status enrollmentstatus enrolmentstatus studentstatus active enrolled estado statut
		situacao stato`),
	joinedHeading: vocabularyOf(`joined joinedon joindate datejoined start startdate begindate entrydate dateenrolled
		enrolledon enrollmentdate enrolmentdate eintritt eintrittsdatum datedentree fechadealta startdatum`),
	leftHeading: vocabularyOf(`left lefton dateleft leavingdate leavedate end enddate exitdate lastday withdrawn
		withdrawnon withdrawaldate withdrawdate dropdate austritt austrittsdatum datedesortie fechadebaja einddatum`),
}

var (
	subjectWords = vocabularyOf(`course subject fach kurs matiere cours asignatura materia curso vak disciplina corso
		przedmiot amne`)
	classWords      = vocabularyOf(`class`)
	classNameWords  = vocabularyOf(`title description`, nameWords)
	classCodeWords  = vocabularyOf(`id code number no #`)
	ownTeacherWords = vocabularyOf(`teacher teachers instructor staff profesor profesora docente enseignant enseignante
		professeur lehrer lehrerin lehrkraft professor professora docent leraar leerkracht insegnante
		nauczyciel larare`)
	teacherCompanion = vocabularyOf(`primary main lead class course`)

	stayingWords = vocabularyOf(`active enrolled current registered onroll yes y true a 1 aktiv actif inscrit activo
		matriculado actief ativo attivo ja si oui`)
	goneWords = vocabularyOf(`inactive left leaver exited transferred graduated tobedeleted deleted no n false i w 0
		inaktiv abgemeldet inactif radie inactivo baja inactief inativo ritirato nein non`, leftWords)
)

func headingOf(label string) heading {
	list, squashed := splitCamelCase(label), words.Squash(label)
	for heading, labels := range schoolLabels { // no label is in two
		if labels[squashed] {
			return heading
		}
	}
	switch {
	case ownTeacherWords.anyOf(list):
		return teacherHeadingOf(list)
	case subjectWords.describes(list, classNameWords):
		return subjectHeading
	case subjectWords.describes(list, classCodeWords):
		return subjectCodeHeading
	case classWords.describes(list, classNameWords):
		return classHeading
	case classWords.describes(list, classCodeWords):
		return classCodeHeading
	case counterWords.describes(list):
		return counterHeading
	}
	return map[preview.Role]heading{
		preview.Number: numberHeading, preview.Name: nameHeading, preview.Email: emailHeading,
		preview.FirstName: firstNameHeading, preview.LastName: lastNameHeading,
	}[identityRole(strings.Join(list, " "))]
}

func teacherHeadingOf(list []string) heading {
	rest := slices.DeleteFunc(slices.Clone(list), func(word string) bool {
		return ownTeacherWords[word] || teacherCompanion[word] || joiningWords[word]
	})
	if len(rest) == 0 {
		return teacherHeading
	}
	return map[preview.Role]heading{
		preview.Name: teacherHeading, preview.Email: teacherEmailHeading, preview.Username: teacherLoginHeading,
		preview.FirstName: teacherFirstNameHeading, preview.LastName: teacherLastNameHeading,
	}[identityRole(strings.Join(rest, " "))]
}

var hump = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)

// splitCamelCase reads a database's "TeacherEmail" as two words.
func splitCamelCase(label string) []string { return words.Split(hump.ReplaceAllString(label, "$1 $2")) }
