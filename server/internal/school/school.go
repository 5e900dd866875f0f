// Package school joins the server's parts into one running whole.
package school

import (
	"context"
	"crypto/tls"
	"log/slog"
	"net/http"
	"sync"
	"time"

	"gradebook/server/internal/api"
	"gradebook/server/internal/backup"
	"gradebook/server/internal/cluster"
	"gradebook/server/internal/hub"
	"gradebook/server/internal/service"
	"gradebook/server/internal/store"
)

// Config is what a school needs to run.
type Config struct {
	Store   store.Config
	Backups backup.Daily
	// API needs its Client and Log; Open supplies the Service and Hub.
	API api.Config
	Now func() time.Time
	// TLS is nil for plain http. With RedirectAddress, plain http there is sent on to the API's BaseURL.
	TLS             *tls.Config
	RedirectAddress string
	// MetricsAddress, if set, is where Prometheus metrics are served.
	MetricsAddress string
	Mail           service.Mail
}

// School is an open database with everything that serves it.
type School struct {
	http.Handler
	Service *service.Service
	Store   *store.Store
	Cluster *cluster.Node
	// Metrics is nil unless the Config asks for them.
	Metrics http.Handler

	config     Config
	hub        *hub.Hub
	log        *slog.Logger
	stop       context.CancelFunc
	background sync.WaitGroup
}

// Open opens the database and starts the work that goes on between requests.
func Open(ctx context.Context, config Config) (*School, error) {
	config.Store.Backups = config.Backups.Folder
	node, err := cluster.Join(ctx, config.Store)
	if err != nil {
		return nil, err
	}
	st := node.Store
	s := &School{Store: st, Cluster: node, Service: service.New(st, config.Now), log: config.API.Log}
	config.API.Limits = config.API.Limits.OrDefaults()
	s.config = config
	if config.Mail.Sender != nil {
		s.Service.UseMail(config.Mail, s.log)
	}
	s.hub = hub.New(s.Service, node)
	s.hub.MaxSockets = config.API.Limits.Sockets
	node.Listen(s.hub.Announce)
	config.API.Service, config.API.Hub = s.Service, s.hub
	s.Handler = api.New(config.API)
	if config.MetricsAddress != "" {
		s.startCounting()
	}

	ctx, s.stop = context.WithCancel(context.WithoutCancel(ctx))
	s.background.Go(func() { node.Run(ctx, s.log) })
	s.background.Go(func() { st.PruneDaily(ctx, config.Now, s.log) })
	if s.Service.MailIsOn() {
		s.background.Go(func() { s.Service.RunMail(ctx) })
	}
	if config.Store.Database == "" {
		s.background.Go(func() { config.Backups.Run(ctx, config.Store.Dir, config.Now, s.log) })
	}
	return s, nil
}

// Close drops the websockets and closes the database.
func (s *School) Close() error {
	s.stop()
	s.background.Wait()
	s.hub.Close()
	return s.Cluster.Close()
}
