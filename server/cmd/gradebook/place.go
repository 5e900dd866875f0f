package main

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"

	"github.com/spf13/cobra"

	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/server/internal/service"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
	"gradebook/shared/persist/remote"
)

// courses is the part of the service that a command can also reach across the network.
type courses interface {
	Book(ctx context.Context, caller service.Caller, id string) (*model.Book, error)
	Apply(ctx context.Context, caller service.Caller, id string, ops []persist.Op) error
	IssueCodes(ctx context.Context, caller service.Caller, id string, request protocol.CodeRequest) (protocol.Slips, error)
	RevokeCodes(ctx context.Context, caller service.Caller, id string, request protocol.CodeRequest) (int, error)
}

// place holds the flags that say where the courses are: in a database, or behind a server.
type place struct {
	data          *store.Config
	server, token string
}

func placeFlags(cmd *cobra.Command) *place {
	p := &place{data: dataFlags(cmd)}
	cmd.Flags().StringVar(&p.server, "server", "", "work through the server at this `URL` in place of --data, as the account that owns --token")
	cmd.Flags().StringVar(&p.token, "token", "", "an API `TOKEN` for --server; safer as GRADEBOOK_TOKEN")
	return p
}

// with opens the place for the length of fn.
func (p *place) with(cmd *cobra.Command, fn func(courses) error) error {
	if p.server == "" {
		return withService(cmd, p.data, func(svc *service.Service) error { return fn(svc) })
	}
	if p.token == "" {
		return errors.New(`--server needs an API token in GRADEBOOK_TOKEN or --token; make one on your account page, or with "gradebook token add"`)
	}
	client, err := remote.Dial(cmd.Context(), p.server, p.token)
	if err != nil {
		return err
	}
	return fn(remoteCourses{client})
}

// remoteCourses acts as its token's account.
type remoteCourses struct{ *remote.Client }

func (r remoteCourses) Book(ctx context.Context, _ service.Caller, id string) (book *model.Book, err error) {
	course, err := r.Course(ctx, id)
	if err != nil {
		return nil, err
	}
	err = course.View(ctx, func(tx persist.Tx) (err error) {
		book, err = ledger.LoadBook(tx, id)
		return err
	})
	if errors.Is(err, persist.ErrNotFound) {
		err = fmt.Errorf("%s has no course with the id %q", r.Login, id)
	}
	return book, err
}

func (r remoteCourses) Apply(ctx context.Context, caller service.Caller, id string, ops []persist.Op) error {
	if caller.Login != "" && caller.Login != r.Login {
		return fmt.Errorf("the token is %s's, so it cannot act as %s", r.Login, caller.Login)
	}
	course, err := r.Course(ctx, id)
	if err != nil {
		return err
	}
	return course.Update(ctx, func(tx persist.Tx) (err error) {
		for i := 0; err == nil && i < len(ops); i++ {
			err = tx.(persist.Relay).Relay(ops[i])
		}
		return err
	})
}

func (r remoteCourses) IssueCodes(ctx context.Context, _ service.Caller, id string, request protocol.CodeRequest) (slips protocol.Slips, err error) {
	err = r.Call(ctx, http.MethodPost, codesPath(id), request, &slips)
	return slips, err
}

func (r remoteCourses) RevokeCodes(ctx context.Context, _ service.Caller, id string, request protocol.CodeRequest) (int, error) {
	var answer struct{ Revoked int }
	err := r.Call(ctx, http.MethodPost, codesPath(id)+"/revoke", request, &answer)
	return answer.Revoked, err
}

func codesPath(id string) string { return "/courses/" + url.PathEscape(id) + "/codes" }
