package api

import (
	"compress/gzip"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strings"

	"gradebook/internal/protocol"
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
	protocol.Restored:        http.StatusConflict,
	protocol.RateLimited:     http.StatusTooManyRequests,
	protocol.Unavailable:     http.StatusServiceUnavailable,
}

// body reads the request's body, refusing one over the limit.
func (r *request) body(limit int64) ([]byte, error) {
	if r.ContentLength <= limit {
		data, err := io.ReadAll(http.MaxBytesReader(r.w, r.Body, limit))
		if err == nil {
			return data, nil
		}
		if _, over := errors.AsType[*http.MaxBytesError](err); !over {
			return nil, protocol.Errorf(protocol.Unavailable, "The request did not arrive whole. Send it again.")
		}
	}
	return nil, protocol.Errorf(protocol.TooLarge, "The request is larger than the limit of %d KB.", limit>>10)
}

func (r *request) decode(into any, limit int64) error {
	data, err := r.body(limit)
	if err != nil {
		return err
	}
	if err := checkNesting(data); err != nil {
		return err
	}
	err = json.Unmarshal(data, into)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return protocol.Errorf(protocol.Malformed, "The request has a JSON %s where %q needs something else.", wrong.Value, wrong.Field)
	} else if err != nil {
		return protocol.Errorf(protocol.Malformed, "The request is not valid JSON: %v.", err)
	}
	return nil
}

// respond ignores a failed write: the client has gone, and will ask again.
func (r *request) respond(status int, answer any) {
	data, err := json.Marshal(answer)
	if err != nil {
		panic(err)
	}
	r.w.Header().Set("Content-Type", "application/json")
	if len(data) < compressAbove || !strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") {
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

func (a *api) fail(r *request, err error) {
	failure, known := errors.AsType[*protocol.Error](err)
	if !known {
		if r.Context().Err() == nil {
			a.Log.Error("request failed", "route", r.Pattern, "error", err)
		}
		failure = &protocol.Error{Code: protocol.Unavailable, Message: "The server could not do that just now. Nothing was changed; try again."}
	}
	r.respond(statuses[failure.Code], protocol.Failure{Error: failure})
}
