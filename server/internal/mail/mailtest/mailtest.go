// Package mailtest runs a real SMTP server on loopback inside a test.
package mailtest

import (
	"crypto/tls"
	"crypto/x509"
	"io"
	"mime"
	"mime/quotedprintable"
	"net"
	"net/http/httptest"
	"net/mail"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/emersion/go-sasl"
	"github.com/emersion/go-smtp"
)

// Password is the one that the server takes. A URL must escape it.
const Password = "s3cret/?#"

// Security says how a Server encrypts.
type Security int

// The ways.
const (
	StartTLS Security = iota
	ImplicitTLS
	NoTLS
)

// Server takes mail from those who have signed in.
type Server struct {
	// URL has the user and password.
	URL   string
	Roots *x509.CertPool
	// Refusal, unless 0, is the code with which it answers each message once it has read it.
	Refusal atomic.Int32
	// Refused receives each such message.
	Refused chan Mail

	t     testing.TB
	taken chan Mail
}

// Mail is a message as its reader sees it.
type Mail struct {
	Recipients    []string
	Header        mail.Header
	Subject, Body string
}

// Start runs a server with STARTTLS until the test ends.
func Start(t testing.TB) *Server { return StartWith(t, StartTLS) }

// StartWith is Start with a choice of encryption.
func StartWith(t testing.TB, security Security) *Server {
	t.Helper()
	s := &Server{t: t, Roots: x509.NewCertPool(), taken: make(chan Mail, 1000), Refused: make(chan Mail, 1000)}
	lender := httptest.NewTLSServer(nil) // of a certificate for 127.0.0.1
	lender.Close()
	s.Roots.AddCert(lender.Certificate())
	encryption := &tls.Config{Certificates: lender.TLS.Certificates, MinVersion: tls.VersionTLS12}

	server := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) {
		return &session{Server: s}, nil
	}))
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	s.URL = "://school:s3cret%2F%3F%23@" + listener.Addr().String()
	switch security {
	case StartTLS:
		s.URL, server.TLSConfig = "smtp"+s.URL, encryption
	case ImplicitTLS:
		s.URL, listener = "smtps"+s.URL, tls.NewListener(listener, encryption)
	case NoTLS:
		s.URL, server.AllowInsecureAuth = "smtp"+s.URL, true
	}
	go func() { _ = server.Serve(listener) }() // it fails only once closed
	t.Cleanup(func() { _, _ = listener.Close(), server.Close() })
	return s
}

// Next waits for a message.
func (s *Server) Next() Mail {
	s.t.Helper()
	select {
	case message := <-s.taken:
		return message
	case <-time.After(time.Minute):
		s.t.Fatal("no mail came")
		return Mail{}
	}
}

// Waiting counts the messages that Next has yet to return.
func (s *Server) Waiting() int { return len(s.taken) }

type session struct {
	*Server
	signedIn   bool
	recipients []string
}

func (*session) AuthMechanisms() []string { return []string{sasl.Plain} }

func (s *session) Auth(string) (sasl.Server, error) {
	return sasl.NewPlainServer(func(_, user, password string) error {
		if s.signedIn = user == "school" && password == Password; !s.signedIn {
			return smtp.ErrAuthFailed
		}
		return nil
	}), nil
}

func (s *session) Mail(string, *smtp.MailOptions) error {
	if !s.signedIn {
		return smtp.ErrAuthRequired
	}
	return nil
}

func (s *session) Rcpt(to string, _ *smtp.RcptOptions) error {
	s.recipients = append(s.recipients, to)
	return nil
}

func (s *session) Data(data io.Reader) error {
	parsed, err := mail.ReadMessage(data)
	if err != nil {
		return err
	}
	body, err := io.ReadAll(quotedprintable.NewReader(parsed.Body))
	if err != nil {
		return err
	}
	message := Mail{Recipients: s.recipients, Header: parsed.Header, Body: strings.ReplaceAll(string(body), "\r", "")}
	if message.Subject, err = new(mime.WordDecoder).DecodeHeader(parsed.Header.Get("Subject")); err != nil {
		return err
	}
	if code := s.Refusal.Load(); code != 0 {
		s.Refused <- message
		return &smtp.SMTPError{Code: int(code), Message: "refused"}
	}
	s.taken <- message
	return nil
}

func (s *session) Reset() { s.recipients = nil }

func (*session) Logout() error { return nil }
