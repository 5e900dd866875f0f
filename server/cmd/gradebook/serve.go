package main

import (
	"cmp"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"gradebook/server/internal/api"
	"gradebook/server/internal/school"
	"gradebook/web"
)

// heapBallast is allocated and never touched. The server's own heap is so small
// that, without it, a busy one would collect garbage dozens of times a second.
const heapBallast = 16 << 20

func serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the grade book",
		Long: `Run the grade book and print its address. While there is no account, the address
is a one-time link that creates the first one, an admin who can teach.

Browsers open the app offline only over https or on localhost. For a school, use
--domain, or --tls-cert with --tls-key, or --base-url with --trusted-proxy.`,
		Args: arguments(),
	}
	config := school.Config{Now: time.Now}
	data := dataFlags(cmd)
	dailyBackupFlags(cmd, &config.Backups)
	site := siteFlags(cmd)
	readMail := mailFlags(cmd)
	limitFlags(cmd, &config.API.Limits)
	cmd.Flags().StringVar(&config.MetricsAddress, "metrics-addr", "",
		"serve Prometheus metrics and Go profiles at this `HOST:PORT`, to anyone who can reach it")
	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		config.Store = *data
		config.API.Log = slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), nil))
		if err := site.configure(&config); err != nil {
			return err
		}
		if err := config.Backups.Prepare(); err != nil {
			return err
		}
		listener, err := school.Listen(cmd.Context(), site.address)
		if err != nil {
			return err
		}
		defer func() { _ = listener.Close() }() // Serve closes it too
		listening := listener.Addr().(*net.TCPAddr)
		config.API.BaseURL = site.publicURL(listening)
		if config.Mail, err = readMail(config.API.BaseURL); err != nil {
			return err
		}
		// The client is filled in last, since it may have to be compiled and mistakes should not wait for that.
		client := http.NewServeMux()
		config.API.Client = client
		running, err := school.Open(cmd.Context(), config)
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, running.Close()) }()
		files, err := web.Handler()
		if err != nil {
			return err
		}
		client.Handle("/", files)
		address := cmp.Or(config.API.BaseURL, site.localURL(listening))
		if strings.HasPrefix(address, "http:") && !listening.IP.IsLoopback() {
			config.API.Log.Warn("serving plain http on a network: " +
				"passwords travel unencrypted and the app will not open offline; see --domain and --tls-cert")
		}
		if err := printAddress(cmd, running, address); err != nil {
			return err
		}
		defer runtime.KeepAlive(make([]byte, heapBallast))
		return running.Serve(cmd.Context(), listener)
	}
	return cmd
}

func limitFlags(cmd *cobra.Command, limits *api.Limits) {
	cmd.Flags().IntVar(&limits.RequestsPerSecond, "max-requests", api.DefaultLimits.RequestsPerSecond,
		"the `NUMBER` of requests a second that one account may make")
	cmd.Flags().IntVar(&limits.Sockets, "max-sockets", api.DefaultLimits.Sockets,
		"the `NUMBER` of websockets that one account may have open")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if min(limits.RequestsPerSecond, limits.Sockets) < 1 || limits.RequestsPerSecond > 1e9 {
			return errors.New("--max-requests and --max-sockets must be from 1 to 1000000000")
		}
		return nil
	}
}

func printAddress(cmd *cobra.Command, running *school.School, base string) error {
	token, err := running.Service.FirstInvitation(cmd.Context())
	if err != nil {
		return err
	}
	message := "Gradebook is ready at " + base
	if token != "" { // in the fragment, which browsers never send, so that no log holds it
		link := base + "/join#" + token
		message = "Gradebook is ready. Open this one-time link to create the first account:\n\n  " + link + "\n"
	}
	return say(cmd, message)
}
