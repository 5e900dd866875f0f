-- Rubrics, standards, attendance and seating.

ALTER TABLE course ADD COLUMN features TEXT;
ALTER TABLE course ADD COLUMN mastery TEXT;
ALTER TABLE course ADD COLUMN attendance TEXT;

-- The rubric is no foreign key, since SQLite cannot add a key of two columns to a table. The ledger checks it.
ALTER TABLE assignment ADD COLUMN rubric TEXT;
ALTER TABLE assignment ADD COLUMN from_attendance BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE assignment ADD COLUMN standards TEXT;

ALTER TABLE bank_comment ADD COLUMN criterion TEXT NOT NULL DEFAULT '';

CREATE TABLE rubric (
  course_id TEXT NOT NULL REFERENCES course,
  id TEXT NOT NULL,
  name TEXT NOT NULL,
  criteria TEXT,
  position BIGINT NOT NULL,
  PRIMARY KEY (course_id, id)
) WITHOUT ROWID;

CREATE TABLE pick (
  course_id TEXT NOT NULL,
  id TEXT NOT NULL,
  assignment TEXT NOT NULL,
  student TEXT NOT NULL,
  criterion TEXT NOT NULL,
  level TEXT NOT NULL,
  comment TEXT NOT NULL,
  PRIMARY KEY (course_id, id),
  FOREIGN KEY (course_id, assignment) REFERENCES assignment,
  FOREIGN KEY (course_id, student) REFERENCES student
) WITHOUT ROWID;
CREATE INDEX pick_by_assignment ON pick (course_id, assignment);
CREATE INDEX pick_by_student ON pick (course_id, student);

-- Nor is the parent, since one batch may store a standard before its parent.
CREATE TABLE standard (
  course_id TEXT NOT NULL REFERENCES course,
  id TEXT NOT NULL,
  code TEXT NOT NULL,
  name TEXT NOT NULL,
  description TEXT NOT NULL,
  parent TEXT,
  position BIGINT NOT NULL,
  PRIMARY KEY (course_id, id)
) WITHOUT ROWID;
CREATE INDEX standard_by_parent ON standard (course_id, parent);

CREATE TABLE rating (
  course_id TEXT NOT NULL,
  id TEXT NOT NULL,
  assignment TEXT NOT NULL,
  student TEXT NOT NULL,
  standard TEXT NOT NULL,
  level BIGINT,
  PRIMARY KEY (course_id, id),
  FOREIGN KEY (course_id, assignment) REFERENCES assignment,
  FOREIGN KEY (course_id, student) REFERENCES student,
  FOREIGN KEY (course_id, standard) REFERENCES standard
) WITHOUT ROWID;
CREATE INDEX rating_by_assignment ON rating (course_id, assignment);
CREATE INDEX rating_by_student ON rating (course_id, student);
CREATE INDEX rating_by_standard ON rating (course_id, standard);

CREATE TABLE meeting (
  course_id TEXT NOT NULL REFERENCES course,
  id TEXT NOT NULL,
  "date" TEXT NOT NULL,
  section TEXT NOT NULL,
  PRIMARY KEY (course_id, id)
) WITHOUT ROWID;

CREATE TABLE attendance_mark (
  course_id TEXT NOT NULL,
  id TEXT NOT NULL,
  meeting TEXT NOT NULL,
  student TEXT NOT NULL,
  status TEXT NOT NULL,
  note TEXT NOT NULL,
  PRIMARY KEY (course_id, id),
  FOREIGN KEY (course_id, meeting) REFERENCES meeting,
  FOREIGN KEY (course_id, student) REFERENCES student
) WITHOUT ROWID;
CREATE INDEX attendance_mark_by_meeting ON attendance_mark (course_id, meeting);
CREATE INDEX attendance_mark_by_student ON attendance_mark (course_id, student);

CREATE TABLE seating_chart (
  course_id TEXT NOT NULL REFERENCES course,
  id TEXT NOT NULL,
  section TEXT NOT NULL,
  "rows" BIGINT NOT NULL,
  "columns" BIGINT NOT NULL,
  PRIMARY KEY (course_id, id)
) WITHOUT ROWID;

CREATE TABLE seat (
  course_id TEXT NOT NULL,
  id TEXT NOT NULL,
  chart TEXT NOT NULL,
  student TEXT NOT NULL,
  desk TEXT,
  PRIMARY KEY (course_id, id),
  FOREIGN KEY (course_id, chart) REFERENCES seating_chart,
  FOREIGN KEY (course_id, student) REFERENCES student
) WITHOUT ROWID;
CREATE INDEX seat_by_chart ON seat (course_id, chart);
CREATE INDEX seat_by_student ON seat (course_id, student);
