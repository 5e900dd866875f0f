package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"gradebook/server/internal/mail"
	"gradebook/server/internal/service"
)

// mailFlags adds the flags for mail. What it returns checks them, given the address at which people reach the server.
func mailFlags(cmd *cobra.Command) func(site string) (service.Mail, error) {
	var config mail.Config
	flags := cmd.Flags()
	flags.StringVar(&config.URL, "smtp-url", "",
		"send mail through this `URL`, such as smtp://USER:PASSWORD@HOST:587; safer as GRADEBOOK_SMTP_URL")
	flags.StringVar(&config.From, "mail-from", "",
		"the `ADDRESS` that mail comes from (default gradebook@ and the server's name)")
	hour := flags.Int("digest-hour", 17, "the `HOUR` at which guardians' digests go out, in this machine's time zone")
	return func(site string) (service.Mail, error) {
		switch {
		case *hour < 0 || *hour > 23:
			return service.Mail{}, fmt.Errorf("--digest-hour is %d; it must be from 0 to 23", *hour)
		case config.URL == "" && config.From != "":
			return service.Mail{}, errors.New("--mail-from needs a mail server; add --smtp-url")
		case config.URL == "":
			return service.Mail{}, nil
		}
		config.Site = site
		sender, err := mail.NewSender(config)
		return service.Mail{Sender: sender, DigestHour: *hour}, err
	}
}
