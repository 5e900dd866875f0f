//nolint:misspell // these words are not all English
package detect

import (
	"slices"
	"strings"
)

// vocabulary is a set of words, or of squashed labels.
type vocabulary map[string]bool

func vocabularyOf(list string, others ...vocabulary) vocabulary {
	v := vocabulary{}
	for word := range strings.FieldsSeq(list) {
		v[word] = true
	}
	for _, other := range others {
		for word := range other {
			v[word] = true
		}
	}
	return v
}

func (v vocabulary) anyOf(list []string) bool {
	return slices.ContainsFunc(list, func(word string) bool { return v[word] })
}

// describes reports whether list holds one of v's words, and otherwise only companions.
func (v vocabulary) describes(list []string, companions ...vocabulary) bool {
	for _, word := range list {
		holdsWord := func(c vocabulary) bool { return c[word] }
		if !v[word] && !joiningWords[word] && !slices.ContainsFunc(companions, holdsWord) {
			return false
		}
	}
	return v.anyOf(list)
}

// The words by which labels are understood, in English, Spanish, French, German, Dutch, Italian, Portuguese,
// Polish and Swedish, written as words.Split and words.Squash give them. They are only part of the evidence:
// a label in no list leaves its column to be judged by its values.

var joiningWords = vocabularyOf(`of the and s a in for to de del la el los las y e d l du des le et der und
		innen fur van het en di della dello da do dos i och av w z na`)

// Columns that say who a student is.
var (
	personWords = vocabularyOf(`student students pupil pupils learner learners child participant candidate
		scholar studentname alumno alumna alumnos alumnas alumnado estudiante estudiantes eleve eleves etudiant
		etudiante etudiants apprenant schuler schulerin schulerinnen schueler sus studierende studierender teilnehmer
		teilnehmerin kind schulername player leerling leerlingen leerlingnaam studenten deelnemer speler alunno alunna
		alunni studente studenti allievo giocatore aluno aluna alunos estudante jogador uczen ucznia uczniowie
		studenta elev elever elevens elevnamn spieler joueur jugador`)
	nameWords = vocabularyOf(`name names fullname nombre nombres nom noms namen naam nome nomi nominativo
		nomes nazwa namn navn`)
	nameQualifiers = vocabularyOf(`full legal display completo complet vollstandiger vor mi primer segundo
		your what is please enter type dein ihr votre ton tu su je jouw uw tuo seu twoje ditt volledige fullstandigt
		hela`)
	firstNameWords = vocabularyOf(`first given forename forenames firstname givenname fname pila prenom
		prenoms vorname vornamen voornaam roepnaam primeiro proprio imie imiona fornamn tilltalsnamn fornavn`)
	lastNameWords = vocabularyOf(`last family surname lastname familyname lname apellido apellidos paterno
		materno famille nachname familienname zuname achternaam familienaam cognome cognomi sobrenome apelido apelidos
		ultimo nazwisko efternamn etternavn efternavn`)
	// wholeNameParts need no word for "name" beside them, so one there is the other part.
	wholeNameParts = vocabularyOf(`prenom prenoms vorname apellido apellidos surname voornaam achternaam
		cognome sobrenome apelido`)

	// prefixLabels head the "van der" of a Dutch name.
	prefixLabels = vocabularyOf(`tussenvoegsel tussenvoegsels voorvoegsel voorvoegsels tussenv tv`)

	// bareIDs do not say whose id they are.
	bareIDs = vocabularyOf(`id identifier identifiant identificador identificativo identificatie
		identyfikator identifierare kennung`)
	idWords = vocabularyOf(`id sid uid upn uin pid osis studentid studentnumber orgdefinedid idnumber
		identifier identification matricula identificacion identificador dni nia nie expediente carnet cedula legajo
		rut curp documento matricule identifiant ine matrikelnummer matrikelnr matrikel schulernummer schulernr
		schulerid kennung leerlingnummer studentnummer stamnummer llnr identificatie matricola identificativo ra cpf
		indeksu indeks albumu pesel identyfikator personnummer elevnummer identifierare emplid`)
	// counterWords may head a student's number or a mere count of the rows.
	counterWords = vocabularyOf(`# no n nr num number numero nummer nro code codigo roll lfd lista orden row
		nbr numer lp codice volgnummer`)
	idQualifiers = vocabularyOf(`school sis user unique local state admission registration reg university
		campus control org defined roster your external`)

	emailWords = vocabularyOf(`email mail correo courriel mel emailaddress mailadresse emailadresse
		emailadres mailadres epost epostadress mejl post posta`)
	emailQualifiers = vocabularyOf(`address school direccion electronico institucional adresse electronique
		your adres indirizzo elettronica endereco adress`)
	usernameLabels = vocabularyOf(`username login loginid netid user usuario nombredeusuario nomdutilisateur
		utilisateur benutzername anmeldename gebruikersnaam nomeutente nomedeusuario nomedeutilizador nazwauzytkownika
		anvandarnamn nutzername`)
	sectionLabels = vocabularyOf(`section sections sectionname class classperiod period per group groups
		block homeroom form hour labsection seccion grupo clase curso periodo classe groupe klasse gruppe kurs
		lerngruppe klas groep sezione gruppo turma klasa grupa klass grupp`)
	roleLabels   = vocabularyOf(`role rol rolle roles rollen ruolo ruoli papel papeis rola roller`)
	studentRoles = vocabularyOf(`studentenrollment member studentin deltagare`, personWords)
	leftWords    = vocabularyOf(`dropped drop withdrawn withdrew waitlisted waitlist waiting unenrolled`)
	teacherRoles = vocabularyOf(`teacher instructor ta aide administrator guardian parent teachingassistant
		profesor profesora docente enseignant enseignante professeur lehrer lehrerin lehrkraft teachers editingteacher
		noneditingteacher teacherenrollment taenrollment tutor tutora lecturer professor professora faculty grader
		coteacher tuteur trainer trainerin dozent dozentin docent leraar leerkracht insegnante professore nauczyciel
		prowadzacy larare`)
	staffRoles = vocabularyOf(`designer observer manager assistant teaching coordinator owner relative
		proctor gestor gestionnaire admin staff`, teacherRoles)
)

// Columns that are neither about identity nor scores, even when they hold numbers.
var (
	detailLabels = vocabularyOf(`situacao gradelevel yeargroup year level age gender sex dob birthdate
		dateofbirth birthday room locker seat table team house zip zipcode postcode address teacher advisor counselor
		school institution department major status middlename middle mi nickname preferredname pronouns iep 504 ell
		date term semester graduationyear gradyear classof absences absent daysabsent dayspresent tardies tardy lates
		missing missingwork missingassignments #missing mf bus birth lunch target targetgrade predicted predictedgrade
		latedays dayslate scale min lowest highest median lastaccess availability childcourseid suspended credits edad
		sexo genero fechadenacimiento direccion nivel grado faltas ausencias inasistencias retardos retrasos
		institucion departamento fecha sexe genre datedenaissance nele neele adresse niveau retards departement alter
		geschlecht geburtsdatum geburtstag jahrgang jahrgangsstufe stufe fehltage fehlstunden fehlzeiten abteilung
		datum units credit credithours crn ects sws gradebasis gradingbasis gradeoption grademode program plan
		leeftijd geslacht geboortedatum leerjaar afwezig absenties eta sesso datadinascita assenze cfu idade
		datadenascimento wiek płec dataurodzenia nieobecnosci alder kon fodelsedatum arskurs franvaro creditos
		fachsemester`, roleLabels)
	// detailWords count against a column's being scores, wherever they stand in its label.
	detailWords = vocabularyOf(`gpa id number nbr no nr code units credits credit hours hrs year level
		section class seat room phone time minutes seconds duration attempt attempts tries watched viewed views
		progress accuracy streak unattempted unanswered questions versuch jahr ano annee anno jaar rok`)
	// detailEndings end labels such as "Locker number" and "Birth year".
	detailEndings = vocabularyOf(`number # id code year`)
	contactWords  = vocabularyOf(`phone telephone tel mobile parent parents guardian contact emergency
		telefono movil celular portable telefon handy telefonnummer eltern telefoon telefoonnummer cellulare telefone
		telemovel mobil`)
	contactQualifiers = vocabularyOf(`home cell work 1 2`, nameWords, counterWords, emailWords, personWords)
	commentWords      = vocabularyOf(`comment comments notes remark remarks feedback observation observations
		comentario comentarios observacion observaciones retroalimentacion commentaire commentaires remarque remarques
		appreciation appreciations kommentar kommentare bemerkung bemerkungen anmerkung anmerkungen notiz notizen
		opmerking opmerkingen toelichting commento commenti osservazioni annotazioni observacao observacoes obs
		komentarz komentarze uwagi kommentarer anteckningar`)
	feedbackWords     = vocabularyOf(`feedback retroalimentacion retroaction quizfeedback aterkoppling`)
	commentQualifiers = vocabularyOf(`teacher general grading format learner other profesor generales
		generale`, personWords)
)

// Work, and what is said of it.
var (
	// workNouns count for a column's being scores, wherever they stand in its label.
	workNouns = vocabularyOf(`essay poster project assignment midterm worksheet presentation participation
		report paper pset reading oral bonus tarea examen prueba practica parcial trabajo proyecto ensayo devoir
		controle interro dictee expose redaction klausur klassenarbeit arbeit ka hausaufgabe referat aufsatz diktat
		toets proefwerk so opdracht huiswerk werkstuk verslag tentamen verifica compito interrogazione esame tema
		orale prova teste trabalho tarefa redacao sprawdzian kartkowka egzamin zadanie praca prov laxa laxforhor
		uppgift inlamning labb uppsats`, workWords)
	// verdictWords are grades that are given in words.
	verdictWords = vocabularyOf(`pass passed fail failed complete completed done excellent good verygood fair
		poor satisfactory unsatisfactory merit distinction proficient developing emerging beginning exceeds meets
		approaching sobresaliente notable bien suficiente insuficiente aprobado suspenso apto tresbien acquis
		nonacquis sehrgut gut befriedigend ausreichend mangelhaft bestanden nichtbestanden goed voldoende onvoldoende
		matig ottimo distinto buono sufficiente insufficiente bom muitobom aprovado reprovado zal nzal godkand
		underkand`)
	rightWords = vocabularyOf(`correct right correctas correctos aciertos correctes bonnes richtig richtige
		goed goede juiste corrette esatte corretas acertos poprawne ratt ratta`)
	wrongWords = vocabularyOf(`incorrect wrong incorrectas incorrectos errores incorrectes mauvaises falsch
		falsche fout foute onjuiste errate sbagliate incorretas erradas erros niepoprawne błedne fel felaktiga`)
	answerWords = vocabularyOf(`answer answers responses questions respuestas reponses antworten antwoorden
		risposte respostas odpowiedzi svar`)
	questionWords = vocabularyOf(`questions preguntas fragen vragen domande perguntas pytania fragor`)
	pointWords    = vocabularyOf(`points pts puntos punkte punten punti pontos punkty poang`)
	amountWords   = vocabularyOf(`number nombre aantal antal liczba`)
	// ceilingWords make a column one of maximums.
	ceilingWords = vocabularyOf(`possible available max maximum maximo maxima maximale out sur sobre bareme
		posibles maximalpunktzahl bestwertung hochstbewertung maximaal massimo massima maks maksimum maksymalna
		maximalt maxpoang`)
)

// Totals.
var (
	// sumWords end the name of a total, whatever comes before.
	sumWords = vocabularyOf(`total totals subtotal average avg totales promedio moyenne moy summe gesamt
		durchschnitt totaal gemiddelde gemiddeld totale srednia razem totalt summa medel medelvarde genomsnitt`)
	// totalWords name a total only among gradeWords and workWords.
	totalWords = vocabularyOf(`sum mean overall gpa rank ave tot suma media prom definitiva acumulado somme
		rang cumul gesamtpunkte gesamtpunktzahl gesamtnote gesamtergebnis endnote zeugnisnote jahresnote
		halbjahresnote schnitt mittelwert notendurchschnitt notenschnitt insgesamt ø gem eindcijfer rapportcijfer
		somma soma snitt totalpoang slutbetyg gesamtdurchschnitt`, sumWords)
	percentWords = vocabularyOf(`% percent percentage pct porcentaje pourcentage prozent prozentsatz procent
		percentuale percentagem porcentagem`)
	letterWords = vocabularyOf(`letter ltr letra lettre mention buchstabe notenstufe`)
	gradeWords  = vocabularyOf(`grade grades score scores mark marks points pts result nota notas
		calificacion puntos puntuacion puntaje resultado note resultat punkte punktzahl ergebnis bewertung cijfer
		punten resultaat beoordeling voto punti punteggio valutazione pontos pontuacao avaliacao avaliar classificacao
		ocena punkty punktow wynik betyg poang`)
	spanWords = vocabularyOf(`final current course class term semester sem quarter trimester year weighted
		unweighted grand running cumulative so far date earned possible raw curved rounded calculated adjusted period
		category q1 q2 q3 q4 s1 s2 t1 t2 t3 mp1 mp2 mp3 mp4 curso general trimestre semestre ponderado ponderada
		global actual finale generale cours ponderee annuelle trimestrielle kurs halbjahr gewichtet erreichte globale
		geral algemeen koncowa ogolna semestralna roczna`)
	earnedWords = vocabularyOf(`earned obtained obtenidos obtenida obtenus obtenue erreichte awarded achieved
		your behaald behaalde ottenuti ottenuto obtidos uzyskane`)
	workWords = vocabularyOf(`hw homework quiz quizzes test tests exam exams lab labs projects classwork
		assignments tareas examenes pruebas practicas parciales trabajos devoirs controles interros ds dm tp
		hausaufgaben klausuren klassenarbeiten arbeiten mundlich schriftlich toetsen verifiche compiti provas testes`)
)

// Rows that are not students.
var (
	maximumWords = vocabularyOf(`possible max maximum maxima out points pts marks worth value maxpoints
		pointspossible poss outof maxscore maxmarks maximo maximos posibles puntos puntaje puntuacion sobre valor
		bareme sur possibles maximale maximal punkte punktzahl maximalpunktzahl maximalpunkte hochstpunktzahl
		maxpunkte mogliche erreichbare erreichbar moglich sollpunkte be bewertungseinheiten maximaal maximalt maxpoang
		maxpunten haalbare punten massimo massima punti punteggio pontos possiveis maks maksimum maksymalna
		maksymalnie punkty punktow poang bestwertung hochstbewertung`)
	maximumQualifiers = vocabularyOf(`total totales available full perfect point aantal te behalen liczba
		antal`, gradeWords)
	// sureStatistics are in nobody's name, so any other words may stand beside them.
	sureStatistics = vocabularyOf(`average averages avg median total totals promedio promedios mediana
		moyenne moyennes mediane klassenschnitt mittelwert srednia medelvarde`)
	statisticWords = vocabularyOf(`# number averages median mode min minimum high highest low lowest std
		stdev sd deviation dev count range mediana moda minimo minima desviacion promedios mediane ecart totaux
		moyennes klassendurchschnitt klassenschnitt standardabweichung anzahl`, totalWords)
	statisticQualifiers = vocabularyOf(`standard st graded submitted missing group section assignment clase
		grupo estandar tipica classe type klasse klas turma klasy klassen`,
		gradeWords, spanWords, percentWords, workWords, personWords)
	dueLabels = vocabularyOf(`date dates due duedate datedue fecha fechadeentrega fechalimite echeance
		datelimite datum abgabe abgabedatum fallig data termin scadenza prazo`)
	legendLabels = vocabularyOf(`key legend scale gradingscale gradescale gradeboundaries cutoffs leyenda
		escala escaladecalificacion legende echelle notenschlussel notenspiegel notenskala`)
	categoryLabels = vocabularyOf(`category type categoria tipo categorie kategorie art typ`)
	weightLabels   = vocabularyOf(`weight weights weighting weight% peso ponderacion coefficient coefficients
		coef coeff gewicht gewichtung faktor weging waga vikt`)
	workLabels = vocabularyOf(`assignment assignments assignmentname assignmenttitle assessment assessments
		task item gradeitem activity tarea actividad evaluacion devoir evaluation aufgabe leistung prufung opdracht
		opdrachten compito tarefa atividade zadanie uppgift`)
)

// What a cell may hold instead of a number.
var (
	excusedWords = vocabularyOf(`ex exc excused excuse exempt exempted exento exenta excusado excusada
		justificado justificada dispensado disp dispense dispensee excusee exempte entschuldigt entsch befreit
		vrijgesteld vrijstelling esonerato esonerata isento isenta dispensada zwolniony zwolniona zw befriad`)
	missingWords = vocabularyOf(`m mis miss missing nhi notsubmitted noentregado noentrego sinentregar
		nonrendu manquant fehlt nichtabgegeben nietingeleverd nonconsegnato naoentregue brak saknas`)
	lateWords = vocabularyOf(`l late tarde retard enretard verspatet`)
	// blankWords mean that there is no score.
	blankWords = vocabularyOf(`na null none`)
	// statusWords are no score, but belong in a column of scores.
	statusWords = vocabularyOf(`abs absent absente ausente np nn inc incomplete needsgrading inprogress
		pending tbd pendiente krank abwesend afwezig afw ziek assente ass faltou nb nieobecny nieobecna franvarande
		sjuk notyetgraded`)
	// absentWords and incompleteWords are the statusWords that a course has a flag for.
	absentWords = vocabularyOf(`abs absent absente ausente abwesend afwezig afw assente ass faltou nb
		nieobecny nieobecna franvarande`)
	incompleteWords = vocabularyOf(`inc incomplete`)
)
