package store

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"

	"gradebook/shared/persist/sqlsource"
)

const (
	maxWaitingHints = 1024
	maxNotifyBytes  = 7999 // PostgreSQL's limit
	// listenerCheck is how often the listening connection is proved alive and the epoch read.
	listenerCheck = 5 * time.Second
	listenerRetry = 250 * time.Millisecond
)

// peers carries notices between the processes on one PostgreSQL database.
//
// A notice is sent in its transaction, so a listening connection gets all of
// them or fails. After a failure the store announces Missed, which sends devices
// back to the change log and has their sessions checked again.
type peers struct {
	address *pgx.ConnConfig
	self    string
	hints   chan Hint

	conn  *pgx.Conn // nil while not listening
	epoch string
}

type envelope struct {
	From   string `json:"from"`
	Notice Notice `json:"notice"`
}

func (p *peers) send(tx *sqlsource.Tx, notices ...Notice) error {
	for _, notice := range notices {
		payload, err := json.Marshal(envelope{p.self, notice})
		switch {
		case err != nil:
		case len(payload) <= maxNotifyBytes:
			err = tx.Exec(`SELECT pg_notify('gradebook', ?)`, string(payload))
		case notice.Hint == nil:
			err = p.send(tx, Notice{Missed: true})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *peers) listen(ctx context.Context) (err error) {
	if p.conn, err = pgx.ConnectConfig(ctx, p.address); err != nil {
		return err
	}
	if _, err = p.conn.Exec(ctx, `LISTEN gradebook`); err == nil {
		_, err = p.epochChanged(ctx)
	}
	if err != nil {
		p.hangUp()
	}
	return err
}

func (p *peers) epochChanged(ctx context.Context) (bool, error) {
	ctx, cancel := context.WithTimeout(ctx, 2*listenerCheck)
	defer cancel()
	before := p.epoch
	err := p.conn.QueryRow(ctx, `SELECT value FROM epoch`).Scan(&p.epoch)
	return p.epoch != before, err
}

func (p *peers) hangUp() {
	if p.conn != nil {
		ctx, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		_ = p.conn.Close(ctx) // it closes even if the farewell fails
		p.conn = nil
	}
}

func (s *Store) watchPeers(ctx context.Context, log *slog.Logger) {
	var sending sync.WaitGroup
	defer sending.Wait()
	sending.Go(func() { s.sendHints(ctx) })
	for {
		err := s.receive(ctx)
		s.peers.hangUp()
		if ctx.Err() != nil {
			return
		}
		log.Error("cannot hear other servers' changes; connecting again", "error", err)
		s.announce(Notice{Missed: true})
		for s.peers.listen(ctx) != nil {
			select {
			case <-time.After(listenerRetry):
			case <-ctx.Done():
				return
			}
		}
		s.announce(Notice{Missed: true}) // for those who joined in between
	}
}

// receive announces other processes' notices until the connection fails.
func (s *Store) receive(ctx context.Context) error {
	for {
		spell, cancel := context.WithTimeout(ctx, listenerCheck)
		err := s.receiveUntil(ctx, spell)
		cancel()
		if !errors.Is(err, context.DeadlineExceeded) {
			return err
		}
		if changed, err := s.peers.epochChanged(ctx); err != nil {
			return err
		} else if changed {
			s.announce(Notice{Restored: true})
		}
	}
}

func (s *Store) receiveUntil(ctx, spell context.Context) error {
	for {
		notification, err := s.peers.conn.WaitForNotification(spell)
		if err != nil {
			return err
		}
		var received envelope
		if json.Unmarshal([]byte(notification.Payload), &received) != nil || received.From == s.peers.self {
			continue
		}
		notice := received.Notice
		if notice.Commit != nil && s.Read(ctx, func(tx *Tx) error { return tx.fillIn(notice.Commit) }) != nil {
			notice = Notice{Missed: true}
		}
		s.announce(notice)
	}
}

func (s *Store) sendHints(ctx context.Context) {
	for {
		select {
		case hint := <-s.peers.hints:
			notices := []Notice{{Hint: &hint}}
			for range len(s.peers.hints) {
				notices = append(notices, Notice{Hint: new(<-s.peers.hints)})
			}
			// Hints may be lost, and the listener reports a database that is down.
			_ = s.writer.Write(ctx, func(tx *sqlsource.Tx) error { return s.peers.send(tx, notices...) })
		case <-ctx.Done():
			return
		}
	}
}
