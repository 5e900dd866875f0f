package service

import (
	"cmp"
	"context"
	"log/slog"
	"strings"
	"sync"
	"time"

	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/server/internal/mail"
	"gradebook/server/internal/throttle"
)

const (
	// mailsAtOnce can be asked for one guardian, account or address; after that, one in each mailInterval.
	mailsAtOnce  = 3
	mailInterval = time.Hour
	// resetsAtOnce can be asked for from one network address, then one a minute.
	resetsAtOnce  = 20
	waitingResets = 100
	digestPoll    = time.Minute
)

// Mail is how a school sends mail. With no Sender it sends none.
type Mail struct {
	*mail.Sender
	// DigestHour is when digests go out, by the server's clock and time zone.
	DigestHour int
}

// mailer is Mail with what the service keeps for it.
type mailer struct {
	Mail
	log                     *slog.Logger
	perRecipient, perSource *throttle.Budget
	resets                  chan string // logins
}

var errNoMail = protocol.Fail(protocol.NotFound, "This school's Gradebook does not send mail.")

// UseMail turns mail on. Call it before any request, and then RunMail.
func (s *Service) UseMail(config Mail, log *slog.Logger) {
	s.mail = &mailer{
		Mail: config, log: log, resets: make(chan string, waitingResets),
		perRecipient: throttle.NewBudget(mailsAtOnce, mailInterval),
		perSource:    throttle.NewBudget(resetsAtOnce, time.Minute),
	}
}

// MailIsOn reports whether the school sends mail.
func (s *Service) MailIsOn() bool { return s.mail != nil }

// RunMail sends what nobody waits for, until ctx ends: links that reset passwords, and digests.
func (s *Service) RunMail(ctx context.Context) {
	report := func(what string, err error) {
		if err != nil && ctx.Err() == nil {
			s.mail.log.Error(what, "error", err)
		}
	}
	var resets sync.WaitGroup
	defer resets.Wait()
	resets.Go(func() {
		for {
			select {
			case login := <-s.mail.resets:
				report("cannot mail a link to reset a password", s.mailResetLink(ctx, login))
			case <-ctx.Done():
				return
			}
		}
	})
	ticker := time.NewTicker(digestPoll)
	defer ticker.Stop()
	for {
		report("cannot send digests; they will be tried again", s.SendDigests(ctx))
		select {
		case <-ticker.C:
		case <-ctx.Done():
			return
		}
	}
}

func checkAddress(email string) error {
	if !mail.IsAddress(email) {
		return protocol.Fail(protocol.Invalid,
			"{{text}} is not an e-mail address such as name@example.org.", message.Quoted(email))
	}
	return nil
}

// schoolInMail is what a message calls its sender.
func (s *Service) schoolInMail(ctx context.Context) (string, error) {
	settings, err := s.SchoolSettings(ctx)
	return cmp.Or(settings.Name, "Gradebook"), err
}

func inWords(key message.Key, args ...any) string { return message.New(key, args...).String() }

func paragraphs(texts ...string) string { return strings.Join(texts, "\n\n") + "\n" }
