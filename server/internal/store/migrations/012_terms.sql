-- Grade point averages, the school's terms, and who may read report cards.

ALTER TABLE course ADD COLUMN credits BIGINT;
ALTER TABLE course ADD COLUMN gpa_bonus BIGINT NOT NULL DEFAULT 0;
ALTER TABLE period ADD COLUMN term TEXT NOT NULL DEFAULT '';

CREATE TABLE school_year (
  id TEXT NOT NULL PRIMARY KEY,
  name TEXT NOT NULL,
  terms TEXT
);

CREATE TABLE report_grant (
  id TEXT NOT NULL PRIMARY KEY,
  login TEXT NOT NULL REFERENCES account,
  homeroom TEXT NOT NULL
);
CREATE UNIQUE INDEX report_grant_by_login ON report_grant (login, homeroom);

-- It has no foreign keys, since it outlasts what it names.
CREATE TABLE access_entry (
  id TEXT NOT NULL PRIMARY KEY,
  at BIGINT NOT NULL,
  "by" TEXT NOT NULL,
  deed TEXT NOT NULL,
  login TEXT NOT NULL,
  year_group TEXT NOT NULL,
  homeroom TEXT NOT NULL,
  number TEXT NOT NULL,
  term TEXT NOT NULL,
  students BIGINT NOT NULL
);
CREATE INDEX access_entry_by_time ON access_entry (at);
CREATE INDEX access_entry_by_number ON access_entry (number);
