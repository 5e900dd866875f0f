package servertest

import "fmt"

// Criteria is the field of a rubric whose criteria Aim and Method each have a level, Clear, of those points.
// Each also has a level Vague, of 1.
func Criteria(aim, method int) string {
	const levels = `"levels":[{"id":"clear","name":"Clear","points":%d},{"id":"vague","name":"Vague","points":1}]`
	return fmt.Sprintf(`"criteria":[{"id":"aim","name":"Aim",`+levels+`},{"id":"method","name":"Method",`+levels+`}]`,
		aim, method)
}

// Save is the op that sets some fields, having seen others. Both are the members of a JSON object.
func Save(kind, id, set, was string) string {
	return fmt.Sprintf(`{"op":"save","kind":%q,"id":%q,"set":{%s},"was":{%s}}`, kind, id, set, was)
}

// Mastery is the ops that give Biology the rubric "lab" on Cells, the standard "t", the meeting "m" and the chart "c".
func Mastery() string {
	return Save("rubric", "lab", `"name":"Lab",`+Criteria(4, 4), "") + "," +
		Save("assignment", "a1", `"rubric":"lab"`, "") + "," + Save("standard", "t", `"name":"Argues"`, "") + "," +
		Save("meeting", "m", `"date":"2020-09-03"`, "") + "," + Save("seating_chart", "c", `"rows":4,"columns":4`, "")
}
