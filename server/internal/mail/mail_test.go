package mail_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"gradebook/server/internal/mail"
	"gradebook/server/internal/mail/mailtest"
)

const site = "https://grades.example.org"

func send(t *testing.T, config mail.Config, subject string) error {
	t.Helper()
	config.Site = site
	sender, err := mail.NewSender(config)
	if err != nil {
		t.Fatal(err)
	}
	return sender.Send(t.Context(), mail.Message{To: "dana@example.org", Subject: subject, Body: "Zoë\n.\nend"})
}

func TestMailArrivesOverBothKindsOfTLS(t *testing.T) {
	for _, security := range []mailtest.Security{mailtest.StartTLS, mailtest.ImplicitTLS} {
		server := mailtest.StartWith(t, security)
		if err := send(t, mail.Config{URL: server.URL, Roots: server.Roots}, "Hello"); err != nil {
			t.Fatal(err)
		}
		got := server.Next()
		if !strings.HasPrefix(got.Body, "Zoë\n.\nend") ||
			!strings.Contains(got.Header.Get("From"), "gradebook@grades.") {
			t.Errorf("got %+v", got)
		}
	}
}

func TestNothingIsSentWithoutTrustOrTheRightPassword(t *testing.T) {
	plain, encrypted := mailtest.StartWith(t, mailtest.NoTLS), mailtest.Start(t)
	for cause, config := range map[string]mail.Config{
		"STARTTLS":              {URL: plain.URL},
		"certificate":           {URL: encrypted.URL},
		"Authentication failed": {URL: strings.Replace(encrypted.URL, "s3cret", "s3cret2", 1), Roots: encrypted.Roots},
	} {
		err := send(t, config, "Hello")
		if !errors.Is(err, mail.ErrUnreachable) || !strings.Contains(err.Error(), cause) ||
			strings.Contains(err.Error(), "s3cret") {
			t.Errorf("%s: got %v", cause, err)
		}
	}
	if plain.Waiting()+encrypted.Waiting() > 0 {
		t.Error("mail arrived")
	}
}

func TestANameInTheSubjectStaysText(t *testing.T) {
	server := mailtest.Start(t)
	for _, name := range []string{
		"Ada\r\nBcc: eve@example.org", "=?utf-8?q?Someone_else?=",
		"Zoë " + strings.Repeat("長い名前 ", 40) + "end",
	} {
		if err := send(t, mail.Config{URL: server.URL, Roots: server.Roots}, name); err != nil {
			t.Fatal(err)
		}
		got := server.Next()
		if strings.ReplaceAll(got.Subject, "\u200b", "") != name || got.Header.Get("Bcc") != "" ||
			!slices.Equal(got.Recipients, []string{"dana@example.org"}) {
			t.Errorf("%q arrived as %+v", name, got)
		}
	}
}

func TestAWrongSettingNamesItsCauseAndNeverThePassword(t *testing.T) {
	for url, cause := range map[string]string{
		"http://u:s3cret@127.0.0.1":         "must start with smtp://",
		"u:s3cret@127.0.0.1:587":            "must start with smtp://",
		"smtp://u:s3cret/x@127.0.0.1":       "%2F",
		"smtp://u:12#s3cret@127.0.0.1":      "%23",
		"smtp://u:12?s3cret@127.0.0.1":      "%3F",
		"smtp://u:s3cret@":                  "no host",
		"smtp://u:s3cret@127.0.0.1:70000":   "port",
		"smtp://s3cret@127.0.0.1":           "both a user and a password",
		"smtp://u:s3cret@127.0.0.1?tls=off": "unencrypted",
	} {
		_, err := mail.NewSender(mail.Config{URL: url, Site: site})
		if err == nil || !strings.Contains(err.Error(), cause) || strings.Contains(err.Error(), "s3cret") {
			t.Errorf("%s: got %v, want it to say %q", url, err, cause)
		}
	}
}
