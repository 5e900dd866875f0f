package view

import (
	"context"
	"slices"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/internal/order"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
)

// movePause lets a run of arrow keys count as one move.
const movePause = 200 * time.Millisecond

// presence is where this tab is, and who else is there.
type presence struct {
	// drawn is where the frame being drawn is, and told what the server is to hear.
	drawn, told protocol.Place
	moves       chan protocol.Place
	others      []protocol.Colleague
	hidden      bool
}

// tellPlaces sends each move, and repeats the latest so that it does not expire.
func (s *session) tellPlaces(ctx context.Context) {
	var place protocol.Place
	for {
		select {
		case place = <-s.presence.moves:
		case <-time.After(protocol.PresenceRenewal):
		case <-ctx.Done():
			return
		}
		s.link.Send(protocol.Signal{At: &place})
		time.Sleep(movePause)
	}
}

// move replaces any move that has not been sent yet.
func (p *presence) move() {
	select {
	case <-p.moves:
	default:
	}
	p.moves <- p.told
}

// frameDrawn tells the server if the frame was of another course or cell than the last.
func (p *presence) frameDrawn() {
	place := p.drawn
	if p.drawn = (protocol.Place{}); p.hidden {
		place = protocol.Place{}
	}
	if place.Course != p.told.Course {
		p.others = nil
	}
	if place != p.told {
		p.told = place
		p.move()
	}
}

// watchLink takes the websocket's news of colleagues. A zero event means that it has opened or closed.
func (a *App) watchLink(s *session, event protocol.Event) {
	switch p := &s.presence; {
	case event.Course == "":
		a.window.CheckForUpdate() // the server may have restarted with a new release
		a.post(func() {
			p.others = nil
			p.move()
		})
	case event.Present != nil:
		a.post(func() {
			if event.Course == p.told.Course {
				p.others = event.Present
			}
		})
	}
}

// colleagues shows who else is in the course. Drawing it is what says that this tab is there.
func (c *course) colleagues() g.Node {
	p := &c.session.presence
	p.drawn.Course = c.ID
	if cell, typing := c.Typing(); typing {
		p.drawn.Cell = cell.ID()
	}
	people := slices.Clone(p.others)
	order.By(people, func(a, b protocol.Colleague) int { return strings.Compare(a.Login, b.Login) })
	people = slices.CompactFunc(people, func(a, b protocol.Colleague) bool { return a.Login == b.Login })
	return h.Div(h.ID("colleagues"), g.Map(people, func(person protocol.Colleague) g.Node {
		return h.Span(h.Class("colleague"), h.Role("img"), h.Aria("label", person.Name+" is here"), h.Title(person.Name+" is here"), g.Text(initials(person.Name)))
	}))
}

func initials(name string) (letters string) {
	words := strings.Fields(strings.ToUpper(name))
	for i, word := range words {
		if i == 0 || i == len(words)-1 {
			letters += string([]rune(word)[0])
		}
	}
	return letters
}

// visitor names a colleague who is in the cell, if any is.
func (c *course) visitor(cell model.Cell) string {
	for _, person := range c.session.presence.others {
		if person.Cell == cell.ID() {
			return person.Name
		}
	}
	return ""
}

// visitorsOf changes whenever a colleague enters or leaves one of the student's cells.
func (c *course) visitorsOf(student string) (state string) {
	for _, person := range c.session.presence.others {
		if strings.HasSuffix(person.Cell, ":"+student) {
			state += person.Name + person.Cell
		}
	}
	return state
}

func (c *course) visitorMark(cell model.Cell) g.Node {
	name := c.visitor(cell)
	if name == "" {
		return nil
	}
	return g.Group{h.Span(h.Class("visitor"), h.Data("initials", initials(name)), h.Title(name+" is here")), unseen(name + " is here")}
}
