// Package mail sends plain-text messages through a school's SMTP server.
package mail

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	netmail "net/mail"
	"net/url"
	"strconv"
	"strings"
	"time"

	gomail "github.com/wneessen/go-mail"
)

// stepTimeout is how long the mail server may take over connecting, and then over a message.
const stepTimeout = 30 * time.Second

// Config says how to send.
type Config struct {
	// URL is smtp://[USER:PASSWORD@]HOST[:PORT], or the same with smtps.
	URL string
	// From is an address, perhaps with a name. If it is empty, it is "gradebook@" and the Site's host.
	From string
	// Site is the scheme and host at which people reach Gradebook.
	Site string
	// Roots, if set, are trusted in place of the system's certificate authorities.
	Roots *x509.CertPool
}

// Sender sends mail. It is safe for concurrent use.
type Sender struct {
	// Site starts every link in a message.
	Site string

	from   *netmail.Address
	client *gomail.Client
}

// NewSender checks the settings, and connects to nothing. Its errors never quote the URL, which may hold a password.
func NewSender(config Config) (*Sender, error) {
	site, err := url.Parse(config.Site)
	if err != nil || site.Host == "" {
		return nil, errors.New("--smtp-url needs to know where the links in mail lead; add --base-url or --domain")
	}
	from, err := netmail.ParseAddress(cmp.Or(config.From, "Gradebook <gradebook@"+site.Hostname()+">"))
	if err != nil {
		return nil, fmt.Errorf(`--mail-from is %q; give an address such as "Hillcrest School <office@example.org>"`,
			config.From)
	}
	client, err := newClient(config)
	if err != nil {
		return nil, fmt.Errorf("--smtp-url is wrong: %w", err)
	}
	return &Sender{Site: config.Site, from: from, client: client}, nil
}

func newClient(config Config) (*gomail.Client, error) {
	server, err := url.Parse(config.URL)
	switch {
	case err != nil, server.Path != "" && server.Path != "/", server.Fragment != "":
		return nil, errors.New("it must look like smtp://USER:PASSWORD@HOST:587, " +
			"with any / ? # % in the password written as %2F %3F %23 %25")
	case server.Scheme != "smtp" && server.Scheme != "smtps":
		return nil, errors.New("it must start with smtp:// (STARTTLS) or smtps:// (TLS from the start)")
	case server.Hostname() == "":
		return nil, errors.New("it names no host")
	}
	options, err := encryption(server)
	if err != nil {
		return nil, err
	}
	port, err := strconv.ParseUint(cmp.Or(server.Port(), usualPorts[server.Scheme]), 10, 16)
	if err != nil || port == 0 {
		return nil, errors.New("its port must be from 1 to 65535")
	}
	if server.User != nil {
		password, _ := server.User.Password()
		if server.User.Username() == "" || password == "" {
			return nil, errors.New("it needs both a user and a password, or neither")
		}
		options = append(options, gomail.WithSMTPAuth(gomail.SMTPAuthAutoDiscover),
			gomail.WithUsername(server.User.Username()), gomail.WithPassword(password))
	}
	trust := &tls.Config{ServerName: server.Hostname(), RootCAs: config.Roots, MinVersion: tls.VersionTLS12}
	return gomail.NewClient(server.Hostname(), append(options,
		gomail.WithPort(int(port)), gomail.WithTLSConfig(trust), gomail.WithTimeout(stepTimeout))...)
}

var usualPorts = map[string]string{"smtp": "587", "smtps": "465"}

// encryption insists on TLS unless the server is this machine, or the URL says to go without.
func encryption(server *url.URL) ([]gomail.Option, error) {
	policy := gomail.TLSMandatory
	switch host := server.Hostname(); {
	case server.RawQuery == "tls=off" && (server.Scheme == "smtps" || server.User != nil):
		return nil, errors.New("?tls=off goes only with smtp:// and no password, which would travel unencrypted")
	case server.RawQuery == "tls=off":
		policy = gomail.NoTLS
	case server.RawQuery != "":
		return nil, errors.New("its only option is ?tls=off; write a ? in the password as %3F")
	case server.Scheme == "smtps":
		return []gomail.Option{gomail.WithSSL()}, nil
	case server.User == nil && (host == "localhost" || net.ParseIP(host).IsLoopback()):
		policy = gomail.TLSOpportunistic
	}
	return []gomail.Option{gomail.WithTLSPolicy(policy)}, nil
}

// IsAddress reports whether the text is one address and nothing more.
func IsAddress(text string) bool {
	const longest = 254
	parsed, err := netmail.ParseAddress(text)
	return err == nil && parsed.Address == text && len(text) <= longest
}

// Message is one mail to one address.
type Message struct {
	To, Subject, Body string
	// ID is the part of its Message-ID before the @. If it is empty, one is made up.
	ID string
	// Unsubscribe, if set, is a URL at which a POST ends such mail, as RFC 8058 has it.
	Unsubscribe string
}

// The failures of Send that call for something other than trying again soon.
var (
	// ErrUnreachable means that no message would get through just now.
	ErrUnreachable = errors.New("cannot reach the mail server, or sign in to it")
	// ErrRefused means that the server has said it will never take this one.
	ErrRefused = errors.New("the mail server refused the message")
)

// Send returns nil once the mail server has taken the message.
func (s *Sender) Send(ctx context.Context, message Message) error {
	composed := s.compose(message)
	connection, err := s.client.DialToSMTPClientWithContext(ctx)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrUnreachable, err)
	}
	defer func() { // a failure to say goodbye does not take the message back
		_ = s.client.CloseWithSMTPClient(connection)
		_ = connection.Close()
	}()
	err = s.client.SendWithSMTPClient(connection, composed)
	if composed.IsDelivered() {
		return nil
	}
	failure, known := errors.AsType[*gomail.SendError](err)
	if known && failure.Reason != gomail.ErrSMTPMailFrom && failure.ErrorCode() >= 500 {
		return fmt.Errorf("%w: %w", ErrRefused, err)
	}
	return err
}

func (s *Sender) compose(message Message) *gomail.Msg {
	m := gomail.NewMsg(gomail.WithNoDefaultUserAgent())
	m.FromMailAddress(s.from)
	m.ToMailAddress(&netmail.Address{Address: message.To})
	// A name that looks like an encoded word would be decoded by the reader, were it not for the zero-width space.
	m.Subject(strings.ReplaceAll(message.Subject, "=?", "=\u200b?"))
	domain := s.from.Address[strings.LastIndex(s.from.Address, "@"):]
	m.SetMessageIDWithValue(cmp.Or(message.ID, rand.Text()) + domain)
	m.SetGenHeader("Auto-Submitted", "auto-generated")
	if message.Unsubscribe != "" {
		m.SetListUnsubscribe(message.Unsubscribe)
		m.SetListUnsubscribePost()
	}
	m.SetBodyString(gomail.TypeTextPlain, message.Body)
	return m
}
