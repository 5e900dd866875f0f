ALTER TABLE account ADD COLUMN email TEXT NOT NULL DEFAULT '';

-- All that follows belongs to a code, and ends with it: whoever found a lost slip may have asked for the mail.
CREATE TABLE digest_request (
  code TEXT NOT NULL PRIMARY KEY REFERENCES family_code ON DELETE CASCADE,
  token_hash TEXT NOT NULL UNIQUE,
  email TEXT NOT NULL,
  weekly BOOLEAN NOT NULL,
  expires BIGINT NOT NULL
);

CREATE TABLE digest (
  code TEXT NOT NULL PRIMARY KEY REFERENCES family_code ON DELETE CASCADE,
  email TEXT NOT NULL,
  weekly BOOLEAN NOT NULL,
  stop_token TEXT NOT NULL UNIQUE,
  due BIGINT NOT NULL,
  next_try BIGINT NOT NULL
);
CREATE INDEX digest_by_next_try ON digest (next_try);

CREATE TABLE digest_told (
  code TEXT NOT NULL REFERENCES digest ON DELETE CASCADE,
  number TEXT NOT NULL REFERENCES pupil ON DELETE CASCADE,
  stamps TEXT NOT NULL,
  PRIMARY KEY (code, number)
);
CREATE INDEX digest_told_by_number ON digest_told (number);
