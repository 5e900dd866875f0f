package service

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"gradebook/server/internal/auth"
	"gradebook/server/internal/digest"
	"gradebook/server/internal/mail"
	"gradebook/server/internal/store"
	"gradebook/shared/persist"
)

// digestClaim is how long a server has a digest to itself, which is far longer than sending can take.
// If it fails or dies, this is also the wait before any server tries again.
const digestClaim = 10 * time.Minute

// SendDigests sends those that are due. Any number of servers may run it at once.
func (s *Service) SendDigests(ctx context.Context) error {
	due, err := read(ctx, s, func(tx *store.Tx) ([]store.Digest, error) {
		return persist.Of[store.Digest](tx).Find(
			persist.Where("next_try", persist.LessOrEqual, s.now().Unix()), persist.Order{Field: "next_try"})
	})
	if err != nil {
		return err
	}
	for _, listed := range due {
		if err := ctx.Err(); err != nil {
			return err
		}
		// A server that is stopping finishes the one in hand, or it could not note that it was sent.
		err := s.sendDigest(context.WithoutCancel(ctx), listed.Code)
		if errors.Is(err, mail.ErrUnreachable) {
			return err
		} else if err != nil {
			s.mail.log.Error("cannot send a digest; its news is kept for another try", "error", err)
		}
	}
	return nil
}

func (s *Service) sendDigest(ctx context.Context, code string) error {
	claimed, err := s.claimDigest(ctx, code)
	if err != nil || claimed.Code == "" {
		return err
	}
	school, err := s.schoolInMail(ctx)
	if err != nil {
		return err
	}
	// Read only now, so that a retry tells nothing that has since been hidden or unlinked.
	children, err := read(ctx, s, func(tx *store.Tx) ([]digest.Child, error) { return digestChildren(tx, code) })
	if err != nil {
		return err
	}
	if content := digest.Write(school, children, s.now()); len(content.News) > 0 {
		err = s.mail.Send(ctx, s.digestMessage(claimed, content))
	}
	if errors.Is(err, mail.ErrRefused) { // trying again before the next one is due would not help
		return errors.Join(err, s.finishDigest(ctx, claimed, nil))
	} else if err != nil {
		return err
	}
	return s.finishDigest(ctx, claimed, children)
}

// claimDigest returns a zero digest if it has ended, or another server has claimed or sent it.
func (s *Service) claimDigest(ctx context.Context, code string) (claimed store.Digest, err error) {
	err = s.store.Write(ctx, func(tx *store.Tx) error {
		if err := tx.RefuseMoved(); err != nil {
			return err
		}
		stored, err := retrieveOr[store.Digest](tx, code, nil)
		if err != nil || stored.Code == "" || stored.NextTry > s.now().Unix() {
			return err
		}
		stored.NextTry = s.now().Add(digestClaim).Unix()
		claimed = stored
		return persist.Of[store.Digest](tx).Save(claimed)
	})
	return claimed, err
}

// finishDigest notes what has been told of the children, and when the next is due.
func (s *Service) finishDigest(ctx context.Context, claimed store.Digest, told []digest.Child) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		stored, err := retrieveOr[store.Digest](tx, claimed.Code, nil)
		if err != nil || stored.Code == "" {
			return err
		}
		stored.Due = digest.NextTime(s.now(), s.mail.DigestHour, stored.Weekly).Unix()
		stored.NextTry = stored.Due
		if err := persist.Of[store.Digest](tx).Save(stored); err != nil {
			return err
		}
		return saveTold(tx, claimed.Code, told)
	})
}

// digestMessage gives the same news for the same day the same id, by which mailboxes
// can drop a second copy. More news makes another, so that they do not drop that.
func (s *Service) digestMessage(d store.Digest, content digest.Digest) mail.Message {
	stop := s.mail.Site + UnsubscribePath + "?token=" + d.StopToken
	return mail.Message{
		To: d.Email, Subject: content.Subject, Unsubscribe: stop,
		ID: "digest." + auth.HashToken(fmt.Sprint(d.StopToken, d.Due, content.News))[:32],
		Body: content.Body + "\n" + paragraphs(
			inWords("See all their work and grades:")+"\n"+s.mail.Site+"/",
			inWords("You asked for this mail. To stop it:")+"\n"+stop),
	}
}

// digestChildren reads what a code's holder would see on signing in, without archived classes.
func digestChildren(tx *store.Tx, hash string) (children []digest.Child, err error) {
	code, err := retrieveOr[store.FamilyCode](tx, hash, nil)
	if err != nil {
		return nil, err
	}
	pupils, err := tx.ChildrenOf(code.Guardian) // none, if it has been revoked
	if err != nil {
		return nil, err
	}
	for _, pupil := range pupils {
		told, err := retrieveOr[store.DigestTold](tx, persist.JoinID(hash, pupil.Number), nil)
		if err != nil {
			return nil, err
		}
		classes, err := digestClasses(tx, pupil.Number)
		if err != nil {
			return nil, err
		}
		children = append(children,
			digest.Child{Number: pupil.Number, Name: pupil.Name, Classes: classes, Told: strings.Fields(told.Stamps)})
	}
	return children, nil
}

func digestClasses(tx *store.Tx, number string) (classes []digest.Class, err error) {
	links, err := tx.LinksOf(number)
	if err != nil {
		return nil, err
	}
	for _, link := range links {
		report, err := reportOn(tx, link.Course, link.Student)
		if err != nil {
			return nil, err
		}
		if report.posted != nil && !report.Archived {
			classes = append(classes, digest.NewClass(report.posted))
		}
	}
	return classes, nil
}

func saveTold(tx *store.Tx, code string, children []digest.Child) error {
	for _, child := range children {
		exists, err := persist.Of[store.Pupil](tx).Exists(child.Number) // they may have been erased meanwhile
		if exists {
			err = persist.Of[store.DigestTold](tx).Save(
				store.DigestTold{Code: code, Number: child.Number, Stamps: strings.Join(child.Stamps(), " ")})
		}
		if err != nil {
			return err
		}
	}
	return nil
}
