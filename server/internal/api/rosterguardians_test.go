package api_test

import (
	"slices"
	"strings"
	"testing"

	"gradebook/internal/protocol"
)

// expectGuardians compares the school's guardians, each written as their name and their children's numbers.
func (s *hillcrest) expectGuardians(want string) {
	s.t.Helper()
	var list struct{ Guardians []protocol.FamilyMember }
	s.head.Call("GET", "/school/guardians", "", &list)
	var got []string
	for _, guardian := range list.Guardians {
		for _, child := range guardian.Children {
			guardian.Name += " " + child.Number
		}
		got = append(got, guardian.Name)
	}
	slices.Sort(got)
	expect(s.t, "the guardians", strings.Join(got, "; "), want)
}

func TestARosterBringsGuardiansAndTakesThemAway(t *testing.T) {
	s := newHillcrest(t)
	const file = `Student number,Name,Guardian 1 name,Guardian 1 email,Parent2,Emergency contact name
1001,Ada Tamberlin,Dana Tamberlin,dana@example.org,Jo Smith,A Neighbour
1002,Milo Reyne,Dana Tamberlin,DANA@example.org,-,
1003,Noor Haddad,Dana Tamberlin,other@example.org,Jo Smith,
`
	s.load(file, "")
	s.expectGuardians("Dana Tamberlin 1001 1002; Dana Tamberlin 1003; Jo Smith 1001; Jo Smith 1003")

	s.head.Guardian("By Hand", "1001")
	var issued protocol.FamilySlips
	s.head.Call("POST", "/school/family-codes", `{"number":"1001"}`, &issued)
	dana, jo := s.WithCode(issued.Slips[0].Code), s.WithCode(issued.Slips[1].Code)
	s.load(strings.Replace(file, "Jo Smith", "", 1), "")
	const after = "By Hand 1001; Dana Tamberlin 1001 1002; Dana Tamberlin 1003; Jo Smith 1003"
	s.expectGuardians(after)
	expect(t, "the guardian who stays", dana.SocketStatus(), 101)
	expect(t, "the one whom the file has dropped", jo.SocketStatus(), 401)

	s.load("Student number,Name\n1001,Ada Tamberlin\n1002,Milo Reyne\n1003,Noor Haddad\n", "")
	s.expectGuardians(after)
}

func TestOneRosterAgentsBecomeGuardians(t *testing.T) {
	s := newHillcrest(t)
	s.load(`sourcedId,status,role,givenName,familyName,identifier,agentSourcedIds
u1,,student,Ada,Tamberlin,1001,"p1,p3,p4,nobody"
u2,,student,Milo,Reyne,1002,
p1,,parent,Dana,Tamberlin,,u2
p2,,guardian,Sam,Reyne,,u2
p3,tobedeleted,parent,Gone,Away,,u1
p4,,relative,Uncle,Bob,,u1
`, "")
	s.expectGuardians("Dana Tamberlin 1001 1002; Sam Reyne 1002")
}
