package api

import (
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/server/internal/bounded"
)

const (
	// maxFormBytes limits every body but a push's.
	maxFormBytes  = 16 << 10
	compressAbove = 32 << 10
)

var statuses = map[protocol.Code]int{
	protocol.Malformed:       http.StatusBadRequest,
	protocol.Invalid:         http.StatusUnprocessableEntity,
	protocol.TooLarge:        http.StatusRequestEntityTooLarge,
	protocol.Unauthenticated: http.StatusUnauthorized,
	protocol.Forbidden:       http.StatusForbidden,
	protocol.NotFound:        http.StatusNotFound,
	protocol.PeriodClosed:    http.StatusConflict,
	protocol.Outdated:        http.StatusConflict,
	protocol.Restored:        http.StatusConflict,
	protocol.RateLimited:     http.StatusTooManyRequests,
	protocol.Unavailable:     http.StatusServiceUnavailable,
}

// body reads the request's body, refusing one over the limit.
func (r *request) body(limit int64) ([]byte, error) {
	data, err := bounded.ReadAll(r.Body, r.ContentLength, limit)
	if errors.Is(err, bounded.ErrTooLarge) {
		return nil, protocol.Fail(protocol.TooLarge, "The request is larger than the limit of {{limit}} KB.", limit>>10)
	} else if err != nil {
		return nil, errCutShort
	}
	return data, nil
}

var errCutShort = protocol.Fail(protocol.Unavailable, "The request did not arrive whole. Send it again.")

func (r *request) decode(into any, limit int64) error {
	data, err := r.body(limit)
	if err != nil {
		return err
	}
	if err := checkNesting(data); err != nil {
		return err
	}
	if err := json.Unmarshal(data, into); err != nil {
		return malformed(err)
	}
	return nil
}

// malformed puts a decoder's error into words.
func malformed(err error) error {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return protocol.Fail(protocol.Malformed,
			"The request has a JSON {{type}} where {{field}} needs something else.",
			fmt.Sprintf("%.40s", wrong.Value), fmt.Sprintf("%.100q", wrong.Field))
	}
	return protocol.Fail(protocol.Malformed, "The request is not valid JSON: {{cause}}.", err)
}

// within says where in the request a part that was decoded alone belongs.
func within(path string, err error) error {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		wrong.Field = strings.TrimSuffix(path+"."+wrong.Field, ".")
	}
	return err
}

// respond ignores a failed write: the client has gone, and will ask again.
func (r *request) respond(status int, answer any) {
	data, err := json.Marshal(answer)
	if err != nil {
		panic(err)
	}
	r.w.Header().Set("Content-Type", "application/json")
	if len(data) < compressAbove || !r.acceptsGzip() {
		r.w.WriteHeader(status)
		_, _ = r.w.Write(data)
		return
	}
	r.w.Header().Set("Content-Encoding", "gzip")
	r.w.WriteHeader(status)
	compressor, _ := gzip.NewWriterLevel(r.w, gzip.BestSpeed)
	_, _ = compressor.Write(data)
	_ = compressor.Close()
}

func (r *request) acceptsGzip() bool {
	return strings.Contains(r.Header.Get("Accept-Encoding"), "gzip")
}

// errServerFailed is all that a client is told of an error that is no protocol.Error.
var errServerFailed = protocol.NewError(protocol.Unavailable,
	message.New("The server could not do that just now. Try again."))

func (a *api) fail(r *request, err error) {
	status, failure := a.explain(r.Request, err)
	r.respond(status, protocol.Failure{Error: failure})
}

// explain returns what a client is told of an error, and logs one that is the server's own.
func (a *api) explain(r *http.Request, err error) (status int, failure *protocol.Error) {
	failure, known := errors.AsType[*protocol.Error](err)
	if !known {
		if r.Context().Err() == nil {
			a.Log.Error("request failed", "route", r.Pattern, "error", err)
		}
		failure = errServerFailed
	}
	return statuses[failure.Code], failure
}
