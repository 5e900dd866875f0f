package firstrelease_test

import (
	"testing"

	"gradebook/server/internal/firstrelease"
	"gradebook/shared/persist"
)

func TestOnlyWhatTheFirstReleaseKnowsIsUnderstood(t *testing.T) {
	inTrash := func(kind, fields string) string {
		return `{"objects":[{"kind":"` + kind + `","id":"x","fields":` + fields + `}]}`
	}
	for _, c := range []struct {
		kind, fields string
		want         bool
	}{
		{"score", `{"value":{"points":7,"mark":"late","days_late":2}}`, true},
		{"score", `{"value":null}`, true},
		{"score", `{"value":{"mark":"unheard of"}}`, false},
		{"score", `{"value":{"unheard_of":1}}`, false},
		{"course", `{"weighting":"","external":{"any":"thing"},"scale":[{"letter":"A","min":90}]}`, true},
		{"course", `{"scale":[{"letter":"A","min":90},{"letter":"B","unheard_of":true}]}`, false},
		{"course", `{"credits":0.5,"gpa_bonus":1}`, true},
		{"course", `{"scale":[{"letter":"A","min":90,"grade_points":4}]}`, false},
		{"period", `{"name":"Autumn","term":"t1"}`, true},
		{"assignment", `{"name":"Cells","points":100,"rescaled_from":[10]}`, true},
		{"category", `{"name":"Labs","unheard_of":3}`, false},
		{"unheard_of", `{}`, false},
		{"trash", inTrash("score", `{"value":{"points":7},"out_of":10}`), true},
		{"trash", inTrash("score", `{"unheard_of":true}`), false},
		{"trash", inTrash("unheard_of", `{}`), false},
		{"conflict", `{"kind":"score","field":"value","offered":{"points":7},"stored":null,"typed":{}}`, true},
		{"conflict", `{"kind":"student","field":"twin","offered":"s1","stored":null}`, true},
		{"conflict", `{"kind":"score","field":"value","offered":null,"stored":{"mark":"unheard of"}}`, false},
		{"conflict", `{"kind":"category","field":"unheard_of","offered":1,"stored":2}`, false},
	} {
		object := persist.Object{Kind: c.kind, ID: "x", Fields: []byte(c.fields)}
		if got := firstrelease.Understands(object); got != c.want {
			t.Errorf("%s %s: got %v", c.kind, c.fields, got)
		}
	}
	if !firstrelease.Understands(persist.Object{Kind: "unheard_of", ID: "x", Deleted: true}) {
		t.Error("a removal was held back")
	}
}
