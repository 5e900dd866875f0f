package service

import (
	"cmp"
	"context"
	"slices"

	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/server/internal/auth"
	"gradebook/server/internal/store"
	"gradebook/shared/persist"
)

// IssueFamilyCodes gives guardians, or students, a code for all their classes. The slips are in the order of
// homerooms, in which they are handed out. Admins only.
func (s *Service) IssueFamilyCodes(
	ctx context.Context, caller Caller, request protocol.FamilyCodeRequest,
) (issued protocol.FamilySlips, err error) {
	today := s.day()
	gone := func(pupil store.Pupil) bool { return request.Number == "" && pupil.Left != "" && pupil.Left <= today }
	members, err := readAsAdmin(ctx, s, caller, func(tx *store.Tx) ([]protocol.FamilyMember, error) {
		return pickMembers(tx, request, gone)
	})
	if err != nil {
		return issued, err
	}
	err = s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error {
		issued = protocol.FamilySlips{Slips: []protocol.FamilySlip{}}
		for _, member := range members {
			if err := s.issueFamilyCode(tx, member, request.Replace, &issued); err != nil {
				return err
			}
		}
		return nil
	})
	return issued, err
}

func (s *Service) issueFamilyCode(
	tx *store.Tx, member protocol.FamilyMember, replace bool, issued *protocol.FamilySlips,
) (err error) {
	if member.ID == "" {
		if member.ID, err = ownSignIn(tx, member.Children[0].Number); err != nil {
			return err
		}
	}
	earlier, err := tx.CodeOf(member.ID)
	if err != nil {
		return err
	}
	if earlier.Hash != "" {
		if !replace {
			issued.Kept++
			return nil
		}
		issued.Replaced++
		if err := tx.RevokeFamilyCode(earlier); err != nil {
			return err
		}
	}
	code, hash := auth.NewCode()
	member.Issued, member.Used, member.Email = s.now().Unix(), 0, ""
	issued.Slips = append(issued.Slips, protocol.FamilySlip{FamilyMember: member, Code: code})
	return persist.Of[store.FamilyCode](tx).Add(
		store.FamilyCode{Hash: hash, Guardian: member.ID, Issued: member.Issued})
}

// ownSignIn returns the id under which a student holds their own code, making one if need be.
func ownSignIn(tx *store.Tx, number string) (string, error) {
	guardians, err := tx.GuardiansOf(number)
	if err != nil {
		return "", err
	}
	if at := slices.IndexFunc(guardians, func(g store.Guardian) bool { return g.Own }); at >= 0 {
		return guardians[at].ID, nil
	}
	id := ledger.NewID()
	if err := persist.Of[store.Guardian](tx).Add(store.Guardian{ID: id, Own: true}); err != nil {
		return "", err
	}
	return id, persist.Of[store.GuardianChild](tx).Add(store.GuardianChild{Guardian: id, Number: number})
}

// RevokeFamilyCodes stops codes from working, on devices that have used them too, and counts them. Admins only.
func (s *Service) RevokeFamilyCodes(
	ctx context.Context, caller Caller, request protocol.FamilyCodeRequest,
) (revoked int, err error) {
	members, err := readAsAdmin(ctx, s, caller, func(tx *store.Tx) ([]protocol.FamilyMember, error) {
		return pickMembers(tx, request, func(store.Pupil) bool { return false })
	})
	if err != nil {
		return 0, err
	}
	err = s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error {
		revoked = 0
		for _, member := range members {
			code, err := tx.CodeOf(member.ID)
			if err == nil && code.Hash != "" {
				revoked++
				err = tx.RevokeFamilyCode(code)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
	return revoked, err
}

// pickMembers returns whom a request is for, each once. A student who has never had a code has no ID.
func pickMembers(
	tx *store.Tx, request protocol.FamilyCodeRequest, passOver func(store.Pupil) bool,
) (members []protocol.FamilyMember, err error) {
	if err := checkFamilyCodeRequest(request); err != nil {
		return nil, err
	}
	if request.ID != "" {
		guardian, err := findGuardian(tx, request.ID)
		if err != nil {
			return nil, err
		}
		return describeMembers(tx, []store.Guardian{guardian})
	}
	pupils, err := pickChildren(tx, request)
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(pupils, func(a, b store.Pupil) int { return cmp.Compare(a.Homeroom, b.Homeroom) })
	holder, picked := cmp.Or(request.Holder, protocol.Guardian), map[string]bool{}
	for _, pupil := range slices.DeleteFunc(pupils, passOver) {
		family, err := familyOf(tx, pupil.Number)
		if err != nil {
			return nil, err
		}
		family = slices.DeleteFunc(family, func(m protocol.FamilyMember) bool {
			return m.Holder != holder || picked[m.ID]
		})
		for _, member := range family {
			picked[member.ID] = true
		}
		if holder == protocol.Student && len(family) == 0 {
			family = []protocol.FamilyMember{
				{Name: pupil.Name, Holder: holder, Children: []protocol.Child{officeChild(pupil)}},
			}
		}
		members = append(members, family...)
	}
	return members, nil
}

func checkFamilyCodeRequest(r protocol.FamilyCodeRequest) error {
	if r.Holder != "" {
		if err := checkHolder(r.Holder); err != nil {
			return err
		}
	}
	ways := []bool{r.ID != "", r.Number != "", r.YearGroup != "", r.Homeroom != "", r.All}
	if len(slices.DeleteFunc(ways, func(chosen bool) bool { return !chosen })) != 1 {
		return protocol.Fail(protocol.Invalid,
			"Choose one of these: a guardian, a student, a year group, a homeroom or the whole school.")
	}
	return nil
}

func pickChildren(tx *store.Tx, request protocol.FamilyCodeRequest) (pupils []store.Pupil, err error) {
	group := request.YearGroup + request.Homeroom
	switch {
	case request.All:
		return tx.Pupils()
	case request.Number != "":
		pupil, err := findPupil(tx, request.Number)
		return []store.Pupil{pupil}, err
	case !persist.ValidText(group):
	case request.YearGroup != "":
		pupils, err = tx.PupilsOfYearGroup(group)
	default:
		pupils, err = tx.PupilsOfHomeroom(group)
	}
	if err == nil && len(pupils) == 0 {
		err = protocol.Fail(protocol.Invalid, "The school has no students in {{group}}.", message.Quoted(group))
	}
	return pupils, err
}
