package family_test

import (
	"testing"

	"gradebook/app/internal/pages/family"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/shell"
	"gradebook/internal/protocol"
	"gradebook/server/servertest"
)

func TestAGuardianSeesEachChildAndNobodyElse(t *testing.T) {
	server := servertest.Start(t)
	teacher := server.Teacher("tess")
	biology, other := teacher.Biology(), teacher.Biology()
	teacher.Commit(biology, servertest.SetScore("a1:s1", "", "8"))
	guardian := server.WithCode(teacher.Code(biology, "s1", protocol.Guardian))

	b := pagetest.Start(t, shell.Site{Family: family.Open}, pagetest.Online(server.URL, guardian.Header))
	b.Sees("Ada Tamberlin", "80.00% B", "How this grade is worked out", "Up to date")
	b.Lacks("Milo")

	guardian.Call("POST", "/session/codes", `{"code":"`+teacher.Code(other, "s2", protocol.Guardian)+`"}`, new(any))
	b.Account().Server.Refetch()
	b.Sees("Your grades", "Ada Tamberlin Nothing missing · nothing new Biology 80.00% B", "Milo Reyne")
	b.Click("Biology No grade yet")
	b.Sees("How this grade is worked out")
	b.Lacks("Ada")
}
