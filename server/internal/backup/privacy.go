package backup

import (
	"cmp"
	"context"
	"errors"

	"gradebook/server/internal/dbfile"
	"gradebook/server/internal/store"
)

// carryPrivacy keeps a restore from undoing the erasures and revoked codes of the live database.
// If that is gone or unreadable, the backup's stand.
func carryPrivacy(ctx context.Context, live, stage string) error {
	_ = dbfile.CarryCodes(live, dbfile.In(stage))
	erasures, _ := dbfile.Erasures(live)
	if len(erasures) == 0 {
		return nil
	}
	st, err := store.Open(ctx, store.Config{Dir: stage})
	if err != nil {
		return err
	}
	err = st.Write(ctx, func(tx *store.Tx) error {
		for id, list := range erasures {
			course, err := tx.Course(id)
			for i := 0; err == nil && course.Cursor.Sequence > 0 && i < len(list); i++ {
				err = course.Erase(list[i])
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
	return errors.Join(cmp.Or(err, st.Scrub()), st.Close())
}
