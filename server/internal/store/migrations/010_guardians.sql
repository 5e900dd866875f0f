-- Someone who may read all the classes of some pupils. With "own", it is the pupil themselves.
CREATE TABLE guardian (
  id TEXT NOT NULL PRIMARY KEY,
  name TEXT NOT NULL,
  own BOOLEAN NOT NULL
);

CREATE TABLE guardian_child (
  guardian TEXT NOT NULL REFERENCES guardian ON DELETE CASCADE,
  number TEXT NOT NULL REFERENCES pupil ON DELETE CASCADE,
  imported BOOLEAN NOT NULL,
  PRIMARY KEY (guardian, number)
);
CREATE INDEX guardian_child_by_number ON guardian_child (number);

CREATE TABLE family_code (
  hash TEXT NOT NULL PRIMARY KEY,
  guardian TEXT NOT NULL UNIQUE REFERENCES guardian ON DELETE CASCADE,
  issued BIGINT NOT NULL,
  used BIGINT NOT NULL
);

CREATE TABLE session_family_code (
  session TEXT NOT NULL REFERENCES session ON DELETE CASCADE,
  code TEXT NOT NULL REFERENCES family_code ON DELETE CASCADE,
  PRIMARY KEY (session, code)
);
CREATE INDEX session_family_code_by_code ON session_family_code (code);
