package main

import (
	"errors"
	"fmt"
	"log/slog"
	"net"
	"time"

	"github.com/spf13/cobra"

	"gradebook/server/internal/school"
	"gradebook/web"
)

func serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the grade book",
		Long: `Run the grade book and print its address. While there is no account, the address
is a one-time link that creates the first one, an admin who can teach.`,
		Args: arguments(),
	}
	config := school.Config{Now: time.Now}
	data := dataFlags(cmd)
	dailyBackupFlags(cmd, &config.Backups)
	address := cmd.Flags().String("addr", "127.0.0.1:8080", "the `HOST:PORT` to listen on")
	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		config.Store = *data
		config.API.Log = slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), nil))
		listener, err := school.Listen(cmd.Context(), *address)
		if err != nil {
			return err
		}
		defer func() { _ = listener.Close() }() // Serve closes it too
		if config.API.Client, err = web.Handler(); err != nil {
			return err
		}
		running, err := school.Open(cmd.Context(), config)
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, running.Close()) }()
		if err := printAddress(cmd, running, localURL(listener)); err != nil {
			return err
		}
		return running.Serve(cmd.Context(), listener)
	}
	return cmd
}

func localURL(listener net.Listener) string {
	if address := listener.Addr().(*net.TCPAddr); address.IP.IsUnspecified() {
		return fmt.Sprintf("http://localhost:%d", address.Port)
	}
	return "http://" + listener.Addr().String()
}

func printAddress(cmd *cobra.Command, running *school.School, base string) error {
	token, err := running.Service.FirstInvitation(cmd.Context())
	if err != nil {
		return err
	}
	message := "Gradebook is ready at " + base
	if token != "" { // in the fragment, which browsers never send, so that no log holds it
		message = "Gradebook is ready. Open this one-time link to create the first account:\n\n  " + base + "/join#" + token + "\n"
	}
	_, err = fmt.Fprintln(cmd.OutOrStdout(), message)
	return err
}
