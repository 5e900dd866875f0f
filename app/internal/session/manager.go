package session

import (
	"context"
	"encoding/json"
	"strings"
	"time"

	"gradebook/app/internal/remote"
	"gradebook/app/internal/replica"
	"gradebook/app/internal/tab"
	"gradebook/internal/protocol"
)

const (
	// AccountKey remembers who last signed in, so that the app opens with no network.
	AccountKey = "gradebook:account"
	// leftKey marks a sign-out that the server has not heard of, so that its cookie lets nobody in.
	leftKey = "gradebook:left"
	// signOutTimeout is how long signing out waits for the server.
	signOutTimeout = 5 * time.Second
)

// Manager starts and ends a tab's sessions.
type Manager struct {
	// Current is nil when nobody is signed in.
	Current *Session
	// Busy is true while a session starts or ends, when there is nothing to show.
	Busy bool
	// OpenErr says why the account's data would not open.
	OpenErr error
	// WipeFailed is true if the browser would not erase the data of someone who has signed out.
	WipeFailed bool

	tab *tab.Tab
}

// Resume begins with the account that last used the device, if any.
func Resume(t *tab.Tab) *Manager {
	m := &Manager{tab: t, Busy: true}
	server := m.Server()
	account, remembered := m.rememberedAccount()
	switch {
	case remembered:
		m.open(account)
	case t.Window.Recall(leftKey) != "":
		t.Background(func(ctx context.Context) error {
			m.tellSignOut(ctx, server)
			return nil
		}, func(error) { m.Busy = false })
	default:
		m.fetchAccount(func(account protocol.Account, err error) {
			if m.Busy = false; err == nil {
				m.remember(account)
				m.open(account)
			}
		})
	}
	return m
}

// Server calls the API as whoever is signed in.
func (m *Manager) Server() remote.Client {
	client := remote.Client{Fetch: m.tab.Window.Fetch}
	if m.Current != nil {
		client.Account = m.Current.Login
	}
	return client
}

func (m *Manager) fetchAccount(done func(protocol.Account, error)) {
	var account protocol.Account
	server := m.Server()
	m.tab.Background(
		func(ctx context.Context) error { return server.Call(ctx, "GET", "/session", nil, &account) },
		func(err error) { done(account, err) })
}

func (m *Manager) rememberedAccount() (account protocol.Account, found bool) {
	err := json.Unmarshal([]byte(m.tab.Window.Recall(AccountKey)), &account)
	return account, err == nil
}

func (m *Manager) remember(account protocol.Account) {
	data, _ := json.Marshal(account) // it holds only text and flags
	m.tab.Window.Remember(AccountKey, string(data))
}

// SignedIn goes on to an address as an account whose cookie the browser has just been given.
func (m *Manager) SignedIn(account protocol.Account, address string) {
	m.tab.Window.Remember(leftKey, "")
	m.remember(account)
	switch {
	case m.Current == nil:
		m.open(account)
	case m.Current.Login == account.Login:
		m.Current.Wake()
	case m.Current.Family:
		m.dropFamily("/")
		return
	default: // nothing of the other account's may stay in memory
		m.tab.Window.Load("/")
		return
	}
	m.tab.Redirect(address)
}

func (m *Manager) open(account protocol.Account) {
	m.Busy = true
	window := m.tab.Window
	s := &Session{Account: account, tab: m.tab, open: map[string]*OpenCourse{}, Drafts: openDrafts(window, account)}
	s.hadCourse = s.coursesWithDrafts()
	s.draftsStale = true // news of other tabs is not heard until the session has opened
	written := make(chan struct{}, 1)
	var storage replica.Storage
	storage, s.wipe = window.Storage(account.Login, func(news string) {
		if news == "wiped" {
			s.left = true
			s.Drafts.Erase() // this tab may have kept more since
			window.Load("/")
		} else if len(written) == 0 {
			written <- struct{}{}
		}
	})
	if account.Shared {
		storage = replica.NoStorage{}
	}
	config := replica.Config{
		Account: account.Login, Storage: storage, Changed: window.Invalidate,
		Transport: remote.Client{Fetch: window.Fetch, Account: account.Login},
	}
	m.tab.Background(func(ctx context.Context) (err error) {
		s.Replica, err = replica.Open(ctx, config)
		return err
	}, func(err error) {
		if m.Busy, m.OpenErr = false, err; err != nil {
			return
		}
		m.Current = s
		s.run(written)
		m.fetchAccount(func(account protocol.Account, err error) { // an admin may have changed it
			if err == nil && !s.left {
				s.Account = account
				m.remember(account)
			}
		})
	})
}

// SignOut erases the account's data from the device. It works offline too:
// the next person at the computer must find nothing.
func (m *Manager) SignOut() {
	s, server, window := m.Current, m.Server(), m.tab.Window
	m.Busy, s.left = true, true // nothing more can be typed
	window.Remember(leftKey, "yes")
	window.Remember(seenKey, "")
	s.Drafts.Erase()
	for _, entry := range s.Entries {
		forgetPreferences(window, entry.ID)
	}
	m.tab.Background(func(ctx context.Context) error {
		s.stop()
		err := s.wipe(ctx)
		window.Remember(AccountKey, "")
		ctx, cancel := context.WithTimeout(ctx, signOutTimeout)
		defer cancel()
		m.tellSignOut(ctx, server)
		return err
	}, func(err error) {
		if err != nil {
			m.Busy, m.WipeFailed = false, true
			return
		}
		go window.Load("/") // not within a frame, as leaving draws one
	})
}

// tellSignOut tells the server of a sign-out. If it cannot be reached, the next start tries again.
func (m *Manager) tellSignOut(ctx context.Context, server remote.Client) {
	err := server.Call(ctx, "POST", "/logout", nil, nil)
	if err == nil || protocol.CodeOf(err) == protocol.Unauthenticated {
		m.tab.Window.Remember(leftKey, "")
	}
}

// Replaced reports whether another tab has signed in as someone else.
func (m *Manager) Replaced() bool {
	account, remembered := m.rememberedAccount()
	return m.Current != nil && remembered && account.Login != m.Current.Login
}

// EndLapsedFamily takes a family's grades off the device once the server no longer knows their sign-in.
func (m *Manager) EndLapsedFamily() {
	if s := m.Current; s != nil && s.Family && !m.Busy && s.Replica.Status().SignedOut() {
		m.dropFamily("/code?ended=1")
	}
}

// dropFamily erases a family's data, which no later sign-in would find again, and starts afresh at the address.
func (m *Manager) dropFamily(address string) {
	s, window := m.Current, m.tab.Window
	s.stop()
	m.Current, m.Busy = nil, true
	window.Remember(seenKey, "")
	if strings.Contains(window.Recall(AccountKey), s.Login) { // unless someone else has signed in since
		window.Remember(AccountKey, "")
	}
	m.tab.Background(s.wipe, func(error) { window.Load(address) })
}
