package school_test

import (
	"fmt"
	"sync"
	"sync/atomic"
	"testing"

	"gradebook/internal/pgtest"
	"gradebook/server/internal/school"
	"gradebook/server/servertest"
)

// BenchmarkPushes has 16 teachers send one score at a time over HTTP, each commit flushed to disk.
func BenchmarkPushes(b *testing.B) {
	for _, courses := range []int{1, 16} {
		b.Run(fmt.Sprint("SQLite/courses=", courses), func(b *testing.B) { benchmarkPushes(b, servertest.OnSQLite, 1, courses) })
		for _, servers := range []int{1, 2} {
			b.Run(fmt.Sprint("PostgreSQL/servers=", servers, "/courses=", courses), func(b *testing.B) {
				benchmarkPushes(b, servertest.On(pgtest.Start(b).Database(b)), servers, courses)
			})
		}
	}
}

func benchmarkPushes(b *testing.B, database func(*school.Config), serverCount, courseCount int) {
	var servers []*servertest.Server
	for range serverCount {
		servers = append(servers, servertest.Start(b, database))
	}
	owner := servers[0].Teacher("owner")
	var courses []string
	for range courseCount {
		courses = append(courses, owner.Biology())
	}
	var sent atomic.Int64
	var teachers sync.WaitGroup
	start := make(chan struct{})
	for i := range 16 {
		course, id := courses[i%courseCount], fmt.Sprint("t", i)
		client := owner.Share(course, id, "teacher").Through(servers[i%serverCount])
		client.Commit(course, `{"op":"save","kind":"student","id":"`+id+`","set":{"name":"New"}}`)
		teachers.Go(func() {
			<-start
			for n, was := 0, ""; sent.Add(1) <= int64(b.N); n, was = n+1, fmt.Sprint(n) {
				client.Commit(course, servertest.SetScore("a1:"+id, was, fmt.Sprint(n)))
			}
		})
	}
	b.ResetTimer()
	close(start)
	teachers.Wait()
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "edits/s")
}
