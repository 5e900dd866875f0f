package service

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"gradebook/internal/access"
	"gradebook/internal/protocol"
	"gradebook/server/internal/auth"
	"gradebook/server/internal/digest"
	"gradebook/server/internal/mail"
	"gradebook/server/internal/store"
	"gradebook/shared/persist"
)

// The pages to which the links in a digest's mail lead, each with ?token=.
const (
	ConfirmPath     = "/mail/confirm"
	UnsubscribePath = "/mail/unsubscribe"
)

const digestRequestLifetime = 24 * time.Hour

var errSpentConfirmation = protocol.Fail(protocol.NotFound,
	"This link has been used or has expired. Sign in and choose News by mail in the menu to see what is sent.")

// DigestChoice is what the holder of one family code has asked for.
type DigestChoice struct {
	protocol.FamilyMember
	Weekly bool
	// Awaited is an address that has yet to be confirmed, or "".
	Awaited string
}

// DigestHour is the hour of the day at which digests go out. Mail must be on.
func (s *Service) DigestHour() int { return s.mail.DigestHour }

// DigestChoices has an entry for each family code in the caller's sign-in.
func (s *Service) DigestChoices(ctx context.Context, caller Caller) ([]DigestChoice, error) {
	return read(ctx, s, func(tx *store.Tx) (choices []DigestChoice, err error) {
		held, err := s.heldCodes(tx, caller)
		if err != nil {
			return nil, err
		}
		for _, code := range held {
			member, memberErr := describeMember(tx, code.Guardian)
			current, currentErr := retrieveOr[store.Digest](tx, code.Hash, nil)
			request, requestErr := retrieveOr[store.DigestRequest](tx, code.Hash, nil)
			if err := errors.Join(memberErr, currentErr, requestErr); err != nil {
				return nil, err
			}
			choice := DigestChoice{FamilyMember: member, Weekly: current.Weekly}
			if request.Expires >= s.now().Unix() {
				choice.Awaited, choice.Weekly = request.Email, request.Weekly
			}
			choices = append(choices, choice)
		}
		return choices, nil
	})
}

func (s *Service) heldCodes(tx *store.Tx, caller Caller) ([]store.HeldCode, error) {
	if err := caller.Check(access.AddCode, access.School); err != nil {
		return nil, protocol.Fail(protocol.Forbidden, "News by mail is for those who sign in with a family code.")
	}
	if !s.MailIsOn() {
		return nil, errNoMail
	}
	return tx.FamilyCodesIn(caller.Session)
}

// heldCode returns the hash of a guardian's code, if it is in the caller's sign-in.
func (s *Service) heldCode(tx *store.Tx, caller Caller, guardian string) (string, error) {
	held, err := s.heldCodes(tx, caller)
	if err != nil {
		return "", err
	}
	at := slices.IndexFunc(held, func(code store.HeldCode) bool { return code.ID == guardian })
	if at < 0 {
		return "", protocol.Fail(protocol.Forbidden, "That family code is not part of this sign-in.")
	}
	return held[at].Hash, nil
}

// ChooseDigest changes how often a digest comes or, for any other address, mails a link to confirm it.
func (s *Service) ChooseDigest(
	ctx context.Context, caller Caller, guardian, email string, weekly bool,
) (mustConfirm bool, err error) {
	request := store.DigestRequest{
		Email: strings.TrimSpace(email), Weekly: weekly, Expires: s.now().Add(digestRequestLifetime).Unix(),
	}
	err = s.store.Write(ctx, func(tx *store.Tx) (err error) {
		if request.Code, err = s.heldCode(tx, caller, guardian); err != nil {
			return err
		}
		if err := checkAddress(request.Email); err != nil {
			return err
		}
		current, err := retrieveOr[store.Digest](tx, request.Code, nil)
		if mustConfirm = current.Email != request.Email; err != nil || mustConfirm {
			return err
		}
		return s.saveDigest(tx, current, request)
	})
	if err != nil || !mustConfirm {
		return false, err
	}
	return true, s.askToConfirm(ctx, caller, guardian, request)
}

// askToConfirm names no child and no guardian, since the address may be mistyped.
func (s *Service) askToConfirm(ctx context.Context, caller Caller, guardian string, request store.DigestRequest) error {
	school, err := s.schoolInMail(ctx)
	if err != nil {
		return err
	}
	allowances := []string{"guardian " + guardian, "address " + strings.ToLower(request.Email)}
	if slices.ContainsFunc(allowances, func(key string) bool { return s.mail.perRecipient.Spend(key, s.now()) > 0 }) {
		return protocol.Fail(protocol.RateLimited,
			"Several links have been sent already. Look in your spam folder, or try again in an hour.")
	}
	var token string
	token, request.TokenHash = auth.NewToken()
	err = s.mail.Send(ctx, mail.Message{
		To: request.Email, Subject: inWords("{{school}}: confirm your address", school),
		Body: paragraphs(
			inWords("Someone has asked {{school}} to send news of grades and work to this address. "+
				"If it was you, open this link within a day to confirm.", school),
			s.mail.Site+ConfirmPath+"?token="+token,
			inWords("If it was not you, do nothing, and no news will be sent.")),
	})
	if errors.Is(err, mail.ErrRefused) {
		return protocol.Fail(protocol.Invalid, "The mail server refused that address. Check its spelling.")
	} else if err != nil {
		s.mail.log.Error("cannot mail a link to confirm an address", "error", err)
		for _, key := range allowances {
			s.mail.perRecipient.Refund(key)
		}
		return protocol.Fail(protocol.Unavailable, "Mail cannot be sent just now. Try again later.")
	}
	return s.store.Write(ctx, func(tx *store.Tx) error {
		if code, err := s.heldCode(tx, caller, guardian); err != nil || code != request.Code {
			return errSignedOut
		}
		return persist.Of[store.DigestRequest](tx).Save(request)
	})
}

// saveDigest grants a request. The current digest is zero if there is none.
func (s *Service) saveDigest(tx *store.Tx, current store.Digest, request store.DigestRequest) error {
	if current.Email != request.Email { // so that mail to the earlier address cannot end this
		current.StopToken, _ = auth.NewToken()
	}
	if current.Code == "" || current.Weekly != request.Weekly {
		current.Due = digest.NextTime(s.now(), s.mail.DigestHour, request.Weekly).Unix()
		current.NextTry = current.Due
	}
	current.Code, current.Email, current.Weekly = request.Code, request.Email, request.Weekly
	if err := persist.Of[store.Digest](tx).Save(current); err != nil {
		return err
	}
	return removeWhere[store.DigestRequest](tx, persist.Where("code", persist.Equal, request.Code))
}

// DigestRequest returns what a link would confirm, and changes nothing.
func (s *Service) DigestRequest(ctx context.Context, token string) (store.DigestRequest, error) {
	return read(ctx, s, func(tx *store.Tx) (store.DigestRequest, error) { return s.findDigestRequest(tx, token) })
}

func (s *Service) findDigestRequest(tx *store.Tx, token string) (none store.DigestRequest, err error) {
	if !s.MailIsOn() {
		return none, errNoMail
	}
	found, err := persist.Of[store.DigestRequest](tx).Find(
		persist.Where("token_hash", persist.Equal, auth.HashToken(token)))
	if err != nil {
		return none, err
	}
	if len(found) == 0 || found[0].Expires < s.now().Unix() {
		return none, errSpentConfirmation
	}
	return found[0], nil
}

// ConfirmDigest uses up the link. A first digest tells what is new from now on, and not the year so far.
func (s *Service) ConfirmDigest(ctx context.Context, token string) error {
	children, err := read(ctx, s, func(tx *store.Tx) ([]digest.Child, error) {
		request, err := s.findDigestRequest(tx, token)
		if err != nil {
			return nil, err
		}
		return digestChildren(tx, request.Code)
	})
	if err != nil {
		return err
	}
	return s.store.Write(ctx, func(tx *store.Tx) error {
		request, err := s.findDigestRequest(tx, token)
		if err != nil {
			return err
		}
		current, err := retrieveOr[store.Digest](tx, request.Code, nil)
		if err != nil {
			return err
		}
		if err := s.saveDigest(tx, current, request); err != nil || current.Code != "" {
			return err
		}
		return saveTold(tx, request.Code, children)
	})
}

// StopDigest ends the mail of a family code in the caller's sign-in, and any request for it.
func (s *Service) StopDigest(ctx context.Context, caller Caller, guardian string) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		code, err := s.heldCode(tx, caller, guardian)
		if err != nil {
			return err
		}
		theirs := persist.Where("code", persist.Equal, code)
		if err := removeWhere[store.DigestRequest](tx, theirs); err != nil {
			return err
		}
		return removeWhere[store.Digest](tx, theirs)
	})
}

// Unsubscribe ends the digest whose mail has the token, if there still is one. It works even while mail is off.
func (s *Service) Unsubscribe(ctx context.Context, token string) error {
	theirs := persist.Where("stop_token", persist.Equal, token)
	// In a read, so that strangers never queue for the one writer.
	count, err := read(ctx, s, func(tx *store.Tx) (int, error) { return persist.Of[store.Digest](tx).Count(theirs) })
	if err != nil || count == 0 {
		return err
	}
	return s.store.Write(ctx, func(tx *store.Tx) error { return removeWhere[store.Digest](tx, theirs) })
}
