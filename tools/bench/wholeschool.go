package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"gradebook/internal/protocol"
	"gradebook/shared/model"
)

const (
	classesEach, seatsInClass = 5, 25
	workSoFar                 = 20
	schoolRounds              = 5
	// firstPagesInRound are timed together, since one takes a few milliseconds.
	firstPagesInRound = 40
	benchTerm         = "autumn"
)

// wholeSchool is a server with a roster, a head who teaches every class, and a guardian of two children.
type wholeSchool struct {
	students       int
	head, guardian *client
	// firstPage is in milliseconds, and cards in milliseconds for each student.
	firstPage, cards samples
	firstPageBytes   int
}

func measureSchool(b *bench) error {
	small, large := &wholeSchool{students: 200}, &wholeSchool{students: 2000}
	schools := []*wholeSchool{small, large}
	if err := together(schools, func(w *wholeSchool) error { return w.found(b) }); err != nil {
		return err
	}
	for range schoolRounds {
		for _, w := range schools {
			if err := w.measure(); err != nil {
				return err
			}
		}
	}
	for _, w := range schools {
		figure(fmt.Sprintf("A family's first page, of %d", w.students), "%s, %d bytes",
			w.firstPage.format("%.1f", "ms"), w.firstPageBytes)
	}
	share := large.firstPage.percentOf(small.firstPage)
	verdict(share <= 125, "within a quarter", "%.0f%%", share)
	for _, w := range schools {
		figure(fmt.Sprintf("Report cards for all %d", w.students), "%.2f s, %s",
			w.cards.median()*float64(w.students)/1000, w.cards.format("%.2f", "ms each"))
	}
	share = large.cards.percentOf(small.cards)
	verdict(share <= 125, "each within a quarter", "%.0f%%", share)
	return nil
}

func (w *wholeSchool) found(b *bench) error {
	s, err := b.serveSQLite()
	if err != nil {
		return err
	}
	staff, err := hire(s, 1)
	if err != nil {
		return err
	}
	w.head, w.guardian = staff[0], &client{host: s.host()}
	term := model.Period{ID: benchTerm, Name: "Autumn", Weight: model.One, Starts: "2026-09-01", Ends: "2026-12-18"}
	year := protocol.SchoolYear{Name: "2026", Terms: []model.Period{term}}
	if err := w.head.call("/school/terms", year, &year); err != nil {
		return err
	}
	if err := w.head.call("/school/access", map[string]any{"login": w.head.login, "all": true}, new(any)); err != nil {
		return err
	}
	roster, err := w.createClasses()
	if err != nil {
		return err
	}
	if err := w.importRoster(roster); err != nil {
		return err
	}
	return w.signGuardianIn()
}

// createClasses grades every class, and returns the school's roster of them. Classmates differ between subjects.
func (w *wholeSchool) createClasses() (roster []byte, err error) {
	roster = []byte("Student number,Name,Class,Teacher\n")
	for class := range w.students * classesEach / seatsInClass {
		c := newCourse(seatsInClass, workSoFar)
		c.Course.Name, c.Periods[0].Term = fmt.Sprint("Class ", class), benchTerm
		for seat := range c.Students {
			place := class*seatsInClass + seat
			number := fmt.Sprint(1000 + (place+7*(place/w.students))%w.students)
			c.Students[seat].Name, c.Students[seat].Number = "Student "+number, number
			c.SetPeriodGrade(model.PeriodGrade{Period: c.Periods[0].ID, Student: c.Students[seat].ID,
				Comment: "Works steadily, and should ask more questions."})
			roster = fmt.Appendf(roster, "%s,Student %s,%s,%s\n", number, number, c.Course.Name, w.head.login)
		}
		for cell := range c.cells() {
			c.SetScore(c.score(cell, 50+cell%50))
		}
		if err := c.createAs(w.head); err != nil {
			return nil, err
		}
	}
	return roster, nil
}

func (w *wholeSchool) importRoster(roster []byte) error {
	var plan struct{ Digest string }
	answer, err := w.head.post("/school/roster/preview", roster)
	if err == nil {
		err = json.Unmarshal(answer, &plan)
	}
	if err == nil {
		_, err = w.head.post("/school/roster?digest="+plan.Digest, roster)
	}
	return err
}

func (w *wholeSchool) signGuardianIn() error {
	var added protocol.FamilyMember
	change := protocol.GuardianChange{Name: "A guardian", Add: []string{"1010", "1110"}}
	if err := w.head.call("/school/guardians", change, &added); err != nil {
		return err
	}
	var issued protocol.FamilySlips
	if err := w.head.call("/school/family-codes", protocol.FamilyCodeRequest{ID: added.ID}, &issued); err != nil {
		return err
	}
	var account protocol.Account
	err := w.guardian.call("/login", protocol.Credentials{Code: issued.Slips[0].Code}, &account)
	w.guardian.login = account.Login
	return err
}

func (w *wholeSchool) measure() (err error) {
	w.guardian.hangUp() // the server may have closed them while the other school was busy
	w.head.hangUp()
	start := time.Now()
	for range firstPagesInRound {
		if w.firstPageBytes, err = w.loadFirstPage(); err != nil {
			return err
		}
	}
	w.firstPage = append(w.firstPage, 1000*time.Since(start).Seconds()/firstPagesInRound)

	start = time.Now()
	csv, err := w.head.get("/school/report-cards?format=csv&term=" + benchTerm)
	w.cards = append(w.cards, 1000*time.Since(start).Seconds()/float64(w.students))
	if comments := strings.Count(string(csv), "Works steadily"); err == nil && comments != w.students*classesEach {
		err = fmt.Errorf("the cards of %d students have %d comments", w.students, comments)
	}
	return err
}

// loadFirstPage fetches what a device with nothing stored does: the list of classes, and each one's report.
func (w *wholeSchool) loadFirstPage() (bytes int, err error) {
	var listing protocol.Listing
	answer, err := w.guardian.get("/courses")
	if err == nil {
		err = json.Unmarshal(answer, &listing)
	}
	if err != nil {
		return 0, err
	}
	if len(listing.Courses) != 2*classesEach {
		return 0, fmt.Errorf("the guardian has %d classes", len(listing.Courses))
	}
	bytes = len(answer)
	for _, course := range listing.Courses {
		if answer, err = w.guardian.get("/courses/" + course.ID + "/changes"); err != nil {
			return 0, err
		}
		bytes += len(answer)
	}
	return bytes, nil
}
