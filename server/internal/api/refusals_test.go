//go:build !race

package api_test

import (
	"archive/zip"
	"io"
	"runtime"
	"strings"
	"testing"

	"gradebook/server/servertest"
)

// allocatedBy counts the bytes that the whole process allocates, so its test must not be parallel.
func allocatedBy(fn func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	fn()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

// zipped takes the name and then the content of each part.
func zipped(t *testing.T, parts ...string) string {
	t.Helper()
	var out strings.Builder
	archive := zip.NewWriter(&out)
	for i := 0; i < len(parts); i += 2 {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: parts[i]})
		expect(t, "adding a part", err, nil)
		_, err = io.WriteString(part, parts[i+1])
		expect(t, "writing a part", err, nil)
	}
	expect(t, "closing the zip", archive.Close(), nil)
	return out.String()
}

func TestARefusalAtTheLimitCostsLittleMoreThanItsBytes(t *testing.T) {
	ada := servertest.Start(t).Teacher("ada")
	course := ada.Biology()
	const push, file = "/batches", "/import-preview"
	const courseFile = `{"format":"gradebook-course","version":1,"course":{"name":"x","weighting":"points"},`
	empties := strings.Repeat(`{},`, 600_000) + `{}`
	batch := func(rest string) string { return `{"batches":[{"id":"b","course":"` + course + `",` + rest + `}]}` }
	workbook := func(parts ...string) string {
		return zipped(t, append(parts, "[Content_Types].xml", "<Types/>",
			"xl/workbook.xml", `<workbook><sheets><sheet name="A" id="a"/></sheets></workbook>`,
			"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Target="a.xml"/>
				<Relationship Id="b" Type="styles" Target="styles.xml"/>
				<Relationship Id="c" Type="sharedStrings" Target="sharedStrings.xml"/></Relationships>`)...)
	}
	sheet := func(rows string) string { return "<worksheet><sheetData>" + rows + "</sheetData></worksheet>" }
	for _, c := range []struct {
		name, path, body, says string
		// times is how many bytes it may allocate, garbage included, for each that was sent.
		times int
	}{
		{"batches", push, `{"batches":[` + empties + `]}`, "2000 batches", 4},
		{"ops", push, batch(`"OPS":[` + empties + `]`), "510000 things", 4},
		{"needs", push, batch(`"needs":[` + strings.Repeat(`"",`, 600_000) + `""]`), "510000 things", 4},
		{"long needs", push, batch(`"needs":["` + strings.Repeat("x", 9<<20) + `"]`), "Apart from its ops", 2},
		{"fields", push, batch(`"ops":[{"set":{` + forEach(200_000, `"%d":0`) + `}}]`), "5000 fields", 4},
		{"parts of a value", push, batch(`"ops":[{"set":{"scale":[` + empties + `]}}]`), "5000 fields", 4},
		{"a long value", push, batch(`"ops":[{"id":"` + strings.Repeat("x", 5<<20) + `"}]`), "op is larger", 2},
		{"unknown fields", push,
			batch(`"ops":[` + forEach(30_000, `{"op":"save","kind":"score","id":"a1:s1","set":{"%d":0}}`) + `]`),
			"has no field", 6},
		{"nesting", push, strings.Repeat("[", 2<<20), "32 deep", 4},
		{"students", file, courseFile + `"students":[` + empties + `]}`, "the limit is 5000", 6},
		{"students, twice", file, courseFile + `"students":[` + empties + `],"students":[]}`, "twice", 6},
		{"scores", file, courseFile + `"scores":[` + empties + `]}`, "the limit is 500000", 6},
		{"parts of a student", file, courseFile + `"students":[{"external":{` + forEach(200_000, `"%d":""`) + `}}]}`,
			"2000 fields", 6},
		{"a long name", file, courseFile + `"students":[{"id":":` + strings.Repeat("x", 2<<20) + `"}]}`,
			"longer than", 6},
		{"a zip's parts", file, zipped(t, strings.Split(strings.Repeat("a,,", 30_000)+"a,", ",")...), "1000 parts", 2},
		{"styles", file, workbook("xl/styles.xml", "<styleSheet><cellXfs>"+strings.Repeat("<xf/>", 400_000)),
			"styles", 60},
		{"XML nesting", file, workbook("xl/a.xml", strings.Repeat("<a>", 1<<20)), "100 deep", 3},
		{"attributes", file, workbook("xl/a.xml", "<a "+strings.Repeat(`a="" `, 2<<20)+"/>"), "a tag longer", 10},
		{"one text in many cells", file, workbook(
			"xl/sharedStrings.xml", "<sst><si><t>"+strings.Repeat("x", 30_000)+"</t></si></sst>",
			"xl/a.xml", sheet("<row>"+strings.Repeat(`<c t="s"><v>0</v></c>`, 2000)+"</row>")), "MB of text", 30},
		{"a OneRoster package", file, zipped(t, "users.csv", "sourcedId,role\n"+strings.Repeat("u,student\n", 200_000)),
			"too many students", 50},
	} {
		var answer string
		allocated := allocatedBy(func() { _, answer = ada.Direct("POST", c.path, c.body) })
		if !strings.Contains(answer, c.says) || allocated > c.times*len(c.body) {
			t.Errorf("%s: %d KB took %d KB, and got %.200s", c.name, len(c.body)>>10, allocated>>10, answer)
		}
	}
}
