package school_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"gradebook/server/internal/school"
	"gradebook/server/servertest"
)

func TestMetricsCountAndNameNobody(t *testing.T) {
	server := servertest.Start(t, func(config *school.Config) { config.MetricsAddress = "127.0.0.1:0" })
	teacher := server.Teacher("tamberlin")
	course := teacher.Biology() // 8 objects, with its owner
	teacher.Listen()
	teacher.Commit(course, servertest.SetScore("a1:s1", "", "7"))
	teacher.Objects(course)
	teacher.Do("GET", "/Milo", "")
	server.Stranger().Do("GET", "/courses", "")

	answer := httptest.NewRecorder()
	server.Metrics.ServeHTTP(answer, httptest.NewRequest(http.MethodGet, "/metrics", nil))
	text := answer.Body.String()
	for _, line := range []string{
		`gradebook_websockets 1`,
		`gradebook_changes_total 9`,
		`gradebook_requests_total{route="POST /api/v1/batches",status="200"} 2`,
		`gradebook_requests_total{route="GET /api/v1/courses/{id}/changes",status="200"} 1`,
		`gradebook_requests_total{route="GET /api/v1/courses",status="401"} 1`,
		`gradebook_request_duration_seconds_count{route="POST /api/v1/batches"} 2`,
	} {
		if !strings.Contains(text, "\n"+line+"\n") {
			t.Errorf("no line %s in\n%s", line, text)
		}
	}
	for _, private := range []string{"tamberlin", "Milo", "Biology", course} {
		if strings.Contains(text, private) {
			t.Errorf("the metrics hold %q", private)
		}
	}
	if servertest.Start(t).Metrics != nil {
		t.Error("metrics are on without being asked for")
	}
}
