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
	"gradebook/server/internal/importer"
	"gradebook/server/internal/service"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
	"gradebook/shared/persist/remote"
)

// courses is the part of the service that a command can also reach across the network.
type courses interface {
	Book(ctx context.Context, caller service.Caller, id string) (*model.Book, error)
	CourseToImportInto(ctx context.Context, caller service.Caller, id string) (importer.Course, error)
	Apply(ctx context.Context, caller service.Caller, id string, ops []persist.Op) error
	IssueCodes(ctx context.Context, caller service.Caller, id string, req protocol.CodeRequest) (protocol.Slips, error)
	RevokeCodes(ctx context.Context, caller service.Caller, id string, req protocol.CodeRequest) (int, error)
}

// backend holds the flags that say where the courses are: in a database, or behind a server.
type backend struct {
	data          *store.Config
	server, token string
}

func backendFlags(cmd *cobra.Command) *backend {
	b := &backend{data: dataFlags(cmd)}
	cmd.Flags().StringVar(&b.server, "server", "",
		"work through the server at this `URL` in place of --data, as the account that owns --token")
	cmd.Flags().StringVar(&b.token, "token", "", "an API `TOKEN` for --server; safer as GRADEBOOK_TOKEN")
	return b
}

// with reaches the courses for the length of fn.
func (b *backend) with(cmd *cobra.Command, fn func(courses) error) error {
	if b.server == "" {
		return withService(cmd, b.data, func(svc *service.Service) error { return fn(svc) })
	}
	if b.token == "" {
		return errors.New(`--server needs an API token in GRADEBOOK_TOKEN or --token; ` +
			`make one on your account page, or with "gradebook token add"`)
	}
	client, err := remote.Dial(cmd.Context(), b.server, b.token)
	if err != nil {
		return err
	}
	return fn(remoteCourses{client})
}

// remoteCourses acts as its token's account.
type remoteCourses struct{ *remote.Client }

func (r remoteCourses) Book(ctx context.Context, _ service.Caller, id string) (*model.Book, error) {
	return view(ctx, r, id, ledger.LoadBook)
}

func (r remoteCourses) CourseToImportInto(ctx context.Context, _ service.Caller, id string) (importer.Course, error) {
	return view(ctx, r, id, importer.LoadCourse)
}

func view[T any](
	ctx context.Context, r remoteCourses, id string, load func(persist.Tx, string) (T, error),
) (loaded T, err error) {
	course, err := r.Course(ctx, id)
	if err != nil {
		return loaded, err
	}
	err = course.View(ctx, func(tx persist.Tx) (err error) {
		loaded, err = load(tx, id)
		return err
	})
	if errors.Is(err, persist.ErrNotFound) {
		err = fmt.Errorf("%s has no course with the id %q", r.Login, id)
	}
	return loaded, err
}

func (r remoteCourses) Apply(ctx context.Context, caller service.Caller, id string, ops []persist.Op) error {
	if caller.Login != "" && caller.Login != r.Login {
		return fmt.Errorf("the token is %s's, so it cannot act as %s", r.Login, caller.Login)
	}
	course, err := r.Course(ctx, id)
	if err != nil {
		return err
	}
	return course.Update(ctx, func(tx persist.Tx) error {
		for _, op := range ops {
			if err := tx.(persist.Relay).Relay(op); err != nil {
				return err
			}
		}
		return nil
	})
}

func (r remoteCourses) IssueCodes(
	ctx context.Context, _ service.Caller, id string, req protocol.CodeRequest,
) (slips protocol.Slips, err error) {
	err = r.Call(ctx, http.MethodPost, codesPath(id), req, &slips)
	return slips, err
}

func (r remoteCourses) RevokeCodes(
	ctx context.Context, _ service.Caller, id string, req protocol.CodeRequest,
) (int, error) {
	var answer struct{ Revoked int }
	err := r.Call(ctx, http.MethodPost, codesPath(id)+"/revoke", req, &answer)
	return answer.Revoked, err
}

func codesPath(id string) string { return "/courses/" + url.PathEscape(id) + "/codes" }
