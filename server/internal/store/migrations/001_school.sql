-- The schema for both databases. Keep to TEXT, BIGINT, BOOLEAN and BLOB, and put a
-- table after those it refers to; schema.go translates the rest for PostgreSQL.
--
-- Points, weights and percentages are whole ten-thousandths. Times are Unix seconds.

CREATE TABLE epoch (
  value TEXT NOT NULL
);

-- Word from other processes to a running server.
CREATE TABLE notice (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  at BIGINT NOT NULL,
  payload TEXT NOT NULL
);

CREATE TABLE settings (
  root TEXT NOT NULL PRIMARY KEY,
  name TEXT NOT NULL,
  term TEXT NOT NULL,
  admin_tokens_only BOOLEAN NOT NULL
);

CREATE TABLE account (
  login TEXT NOT NULL PRIMARY KEY,
  name TEXT NOT NULL,
  admin BOOLEAN NOT NULL,
  disabled BOOLEAN NOT NULL,
  password_hash TEXT NOT NULL
);

CREATE TABLE session (
  token_hash TEXT NOT NULL PRIMARY KEY,
  login TEXT REFERENCES account,
  expires BIGINT NOT NULL,
  shared BOOLEAN NOT NULL
);
CREATE INDEX session_by_login ON session (login);
CREATE INDEX session_by_end ON session (expires);

-- Its student is no foreign key, since the code outlasts a stay in the trash.
CREATE TABLE access_code (
  hash TEXT NOT NULL PRIMARY KEY,
  course TEXT NOT NULL,
  student TEXT NOT NULL,
  holder TEXT NOT NULL,
  issued BIGINT NOT NULL,
  used BIGINT NOT NULL,
  UNIQUE (course, student, holder)
);

CREATE TABLE session_code (
  session TEXT NOT NULL REFERENCES session ON DELETE CASCADE,
  code TEXT NOT NULL REFERENCES access_code ON DELETE CASCADE,
  PRIMARY KEY (session, code)
);
CREATE INDEX session_code_by_code ON session_code (code);

CREATE TABLE api_token (
  id TEXT NOT NULL PRIMARY KEY,
  session TEXT NOT NULL UNIQUE REFERENCES session ON DELETE CASCADE,
  login TEXT NOT NULL,
  name TEXT NOT NULL,
  created BIGINT NOT NULL
);

CREATE TABLE invitation (
  token_hash TEXT NOT NULL PRIMARY KEY,
  login TEXT REFERENCES account,
  expires BIGINT NOT NULL
);

CREATE TABLE course (
  course_id TEXT NOT NULL PRIMARY KEY,
  sequence BIGINT NOT NULL DEFAULT 0,
  name TEXT NOT NULL,
  weighting TEXT NOT NULL,
  weight_periods BOOLEAN NOT NULL,
  scale TEXT,
  round_whole BOOLEAN NOT NULL,
  minimum_score BIGINT NOT NULL,
  late TEXT,
  hide_new BOOLEAN NOT NULL,
  hide_grades BOOLEAN NOT NULL,
  archived BOOLEAN NOT NULL,
  external TEXT
);

CREATE TABLE member (
  course_id TEXT NOT NULL REFERENCES course,
  id TEXT NOT NULL REFERENCES account,
  role TEXT NOT NULL,
  name TEXT NOT NULL,
  PRIMARY KEY (course_id, id)
) WITHOUT ROWID;
CREATE INDEX member_by_account ON member (id);

CREATE TABLE period (
  course_id TEXT NOT NULL REFERENCES course,
  id TEXT NOT NULL,
  name TEXT NOT NULL,
  weight BIGINT NOT NULL,
  closed BOOLEAN NOT NULL,
  position BIGINT NOT NULL,
  PRIMARY KEY (course_id, id)
) WITHOUT ROWID;

CREATE TABLE category (
  course_id TEXT NOT NULL REFERENCES course,
  id TEXT NOT NULL,
  name TEXT NOT NULL,
  weight BIGINT NOT NULL,
  drop_lowest BIGINT NOT NULL,
  drop_highest BIGINT NOT NULL,
  position BIGINT NOT NULL,
  PRIMARY KEY (course_id, id)
) WITHOUT ROWID;

CREATE TABLE assignment (
  course_id TEXT NOT NULL REFERENCES course,
  id TEXT NOT NULL,
  name TEXT NOT NULL,
  category TEXT,
  period TEXT,
  points BIGINT NOT NULL,
  never_drop BOOLEAN NOT NULL,
  omit BOOLEAN NOT NULL,
  hidden BOOLEAN NOT NULL,
  extra_credit BOOLEAN NOT NULL,
  due TEXT NOT NULL,
  curve TEXT,
  external TEXT,
  position BIGINT NOT NULL,
  PRIMARY KEY (course_id, id),
  FOREIGN KEY (course_id, category) REFERENCES category,
  FOREIGN KEY (course_id, period) REFERENCES period
) WITHOUT ROWID;

CREATE TABLE student (
  course_id TEXT NOT NULL REFERENCES course,
  id TEXT NOT NULL,
  name TEXT NOT NULL,
  number TEXT NOT NULL,
  email TEXT NOT NULL,
  section TEXT NOT NULL,
  note TEXT NOT NULL,
  override TEXT,
  external TEXT,
  position BIGINT NOT NULL,
  PRIMARY KEY (course_id, id)
) WITHOUT ROWID;

CREATE TABLE score (
  course_id TEXT NOT NULL,
  id TEXT NOT NULL,
  assignment TEXT NOT NULL,
  student TEXT NOT NULL,
  points BIGINT,
  mark TEXT NOT NULL,
  days_late BIGINT NOT NULL,
  comment TEXT NOT NULL,
  waived BOOLEAN NOT NULL,
  PRIMARY KEY (course_id, id),
  FOREIGN KEY (course_id, assignment) REFERENCES assignment,
  FOREIGN KEY (course_id, student) REFERENCES student
) WITHOUT ROWID;
CREATE INDEX score_by_student ON score (course_id, student);

CREATE TABLE conflict (
  course_id TEXT NOT NULL REFERENCES course,
  id TEXT NOT NULL,
  kind TEXT NOT NULL,
  object TEXT NOT NULL,
  field TEXT NOT NULL,
  offered TEXT,
  was TEXT,
  "by" TEXT NOT NULL,
  at BIGINT NOT NULL,
  stored TEXT,
  stored_by TEXT NOT NULL,
  stored_at BIGINT NOT NULL,
  trash TEXT NOT NULL,
  early BOOLEAN NOT NULL,
  PRIMARY KEY (course_id, id)
) WITHOUT ROWID;
CREATE INDEX conflict_by_object ON conflict (course_id, object);

CREATE TABLE trash (
  course_id TEXT NOT NULL REFERENCES course,
  id TEXT NOT NULL,
  name TEXT NOT NULL,
  "by" TEXT NOT NULL,
  at BIGINT NOT NULL,
  objects TEXT,
  detached TEXT,
  PRIMARY KEY (course_id, id)
);

CREATE TABLE erasure (
  course_id TEXT NOT NULL REFERENCES course,
  id TEXT NOT NULL,
  "by" TEXT NOT NULL,
  at BIGINT NOT NULL,
  PRIMARY KEY (course_id, id)
) WITHOUT ROWID;

-- The change log: a row for each object that a batch changed, with its fields
-- before and after as JSON, or null where it did not exist.
CREATE TABLE history (
  course_id TEXT NOT NULL,
  sequence BIGINT NOT NULL,
  step BIGINT NOT NULL,
  kind TEXT NOT NULL,
  object TEXT NOT NULL,
  student TEXT NOT NULL,
  author TEXT NOT NULL,
  at BIGINT NOT NULL,
  old_fields TEXT,
  new_fields TEXT,
  PRIMARY KEY (course_id, sequence, step)
) WITHOUT ROWID;
CREATE INDEX history_by_object ON history (course_id, object, sequence);

-- What became of each batch, so that one sent again changes nothing.
CREATE TABLE outcome (
  course_id TEXT NOT NULL,
  batch TEXT NOT NULL,
  attempt BIGINT NOT NULL,
  sequence BIGINT NOT NULL,
  conflicts TEXT NOT NULL,
  error_code TEXT NOT NULL,
  error_message TEXT NOT NULL,
  PRIMARY KEY (course_id, batch)
) WITHOUT ROWID;

-- A query pays only for the columns that it uses.
CREATE VIEW course_summary AS SELECT
  course_id,
  name,
  (SELECT id FROM member m WHERE m.course_id = c.course_id AND role = 'owner' ORDER BY id LIMIT 1) AS owner,
  (SELECT m.name FROM member m WHERE m.course_id = c.course_id AND role = 'owner' ORDER BY id LIMIT 1) AS owner_name,
  (SELECT COUNT(*) FROM student s WHERE s.course_id = c.course_id) AS students,
  (SELECT COUNT(*) FROM assignment a WHERE a.course_id = c.course_id) AS assignments,
  (SELECT COUNT(*) FROM score s WHERE s.course_id = c.course_id AND (points IS NOT NULL OR mark <> '')) AS graded,
  (SELECT COUNT(*) FROM conflict f WHERE f.course_id = c.course_id) AS conflicts,
  (SELECT at FROM history h WHERE h.course_id = c.course_id ORDER BY h.sequence DESC LIMIT 1) AS changed
FROM course c WHERE NOT archived;
