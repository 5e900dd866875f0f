package main

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"gradebook/internal/pgtest"
)

const profileLength = 8 * time.Second

func measureEdits(b *bench) error {
	bare, err := newFloor(b)
	if err != nil {
		return err
	}
	l, err := b.loadOnSQLite(classSize)
	if err != nil {
		return err
	}
	if err := alternate(bare.round, l.round); err != nil {
		return err
	}
	figure("Bare SQLite, 32 edits a commit", "%s", bare.editsPerSecond.format("%.0f", "edits/s"))
	figure("Gradebook", "%v", l)
	share := 100 * l.editsPerSecond.median() / bare.editsPerSecond.median()
	verdict(share >= 20, "at least 20%", "%.1f%%", share)
	if b.profile == "" {
		return nil
	}
	profiled := make(chan error, 1)
	go func() { profiled <- l.servers[0].writeProfile(b.profile, profileLength) }()
	return cmp.Or(l.work(profileLength), <-profiled)
}

func measureGrowth(b *bench) error {
	small, err := b.loadOnSQLite(classSize)
	if err != nil {
		return err
	}
	large, err := b.loadOnSQLite(10 * classSize)
	if err != nil {
		return err
	}
	if err := alternate(small.round, large.round); err != nil {
		return err
	}
	for _, l := range []*load{small, large} {
		figure(fmt.Sprint(len(l.teachers)*l.teachers[0].course.cells(), " scores"), "%v", l)
	}
	share := 100 * large.editsPerSecond.median() / small.editsPerSecond.median()
	verdict(share >= 80, "at least 80%", "%.1f%%", share)
	return nil
}

func measurePostgres(b *bench) error {
	postgres, err := b.postgres()
	if errors.Is(err, pgtest.ErrNotInstalled) {
		figure("SKIPPED", "%v", err)
		return nil
	} else if err != nil {
		return err
	}
	onSQLite, err := b.loadOnSQLite(classSize)
	if err != nil {
		return err
	}
	one, err := b.loadOnPostgres(postgres, 1)
	if err != nil {
		return err
	}
	two, err := b.loadOnPostgres(postgres, 2)
	if err != nil {
		return err
	}
	if err := alternate(onSQLite.round, one.round, two.round); err != nil {
		return err
	}
	figure("SQLite", "%v", onSQLite)
	figure("PostgreSQL, one server", "%v", one)
	figure("PostgreSQL, two servers", "%v", two)
	return nil
}

func (b *bench) postgres() (*pgtest.Server, error) {
	postgres, err := pgtest.Run()
	if err == nil {
		b.atEnd(postgres.Stop)
	}
	return postgres, err
}

func (b *bench) loadOnPostgres(postgres *pgtest.Server, serverCount int) (*load, error) {
	address, err := postgres.NewDatabase(fmt.Sprint("school", serverCount))
	if err != nil {
		return nil, err
	}
	servers := make([]*server, serverCount)
	for i := range servers {
		if servers[i], err = b.serve("--database", address); err != nil {
			return nil, err
		}
	}
	servers[0].Invitation = servers[serverCount-1].Invitation // each start replaces the one before
	return newLoad(classSize, servers...)
}
