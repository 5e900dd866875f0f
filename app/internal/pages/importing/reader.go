package importing

import (
	"context"
	"encoding/json"
	"time"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/previews"
	"gradebook/app/internal/remote"
	"gradebook/internal/preview"
)

// typingPause is how long choices must stand still, so that typing a name does not send the file for each letter.
const typingPause = 250 * time.Millisecond

// reader has the server read the file, one question at a time, whenever the question differs from the last.
type reader struct {
	page.Env
	page.Request
	// answer stays while the next is awaited, and if that fails. It is nil until the first.
	answer *preview.Answer

	// wanted is the question that the choices make, which becomes the one asked once it has settled.
	wanted, asked string
	settled       bool
	// starts counts calls of forget. An answer from before one may be about another file of the same name.
	starts int
}

// forget drops the answer, and any that is on its way.
func (r *reader) forget() {
	r.asked, r.answer, r.Err = "", nil, nil
	r.starts++
}

func (r *reader) askAgain() { r.asked = "" }

// owes reports whether the answer to a question is still to come.
func (r *reader) owes(question string) bool { return r.Busy || r.asked != question }

// ask is called for every frame.
func (r *reader) ask(question string, file []byte) {
	if question != r.wanted {
		r.wanted, r.settled = question, false
		r.Tab.After(typingPause, func() { r.settled = r.settled || r.wanted == question })
	}
	if r.Busy || question == r.asked || r.answer != nil && !r.settled {
		return
	}
	r.asked = question
	if err := preview.CheckSize(file); err != nil {
		r.Err = err
		return
	}
	r.Busy = true
	start := r.starts
	var answer preview.Answer
	r.Tab.Background(func(ctx context.Context) error { return send(ctx, r.Server, question, file, &answer) },
		func(err error) {
			r.Busy = false
			if start != r.starts {
				return
			}
			if r.Err = err; err == nil {
				answer.Changes = urgentFirst(answer.Changes, previews.Replaces)
				r.answer = &answer
			}
		})
}

func send(ctx context.Context, server page.Server, question string, file []byte, answer *preview.Answer) error {
	// The server compares the file with its own copy, which must have this device's changes.
	if err := server.Sync(ctx); err != nil {
		return err
	}
	body, err := server.Client.Raw(ctx, "POST", question, "application/octet-stream", file)
	if err != nil {
		return err
	}
	if json.Unmarshal(body, answer) != nil {
		return remote.ErrOffline // something else answered, such as a network's sign-in page
	}
	return nil
}
