-- The school's own record of a student.
CREATE TABLE pupil (
  number TEXT NOT NULL PRIMARY KEY,
  name TEXT NOT NULL,
  email TEXT NOT NULL,
  year_group TEXT NOT NULL,
  homeroom TEXT NOT NULL,
  "left" TEXT NOT NULL
);
CREATE INDEX pupil_by_year_group ON pupil (year_group);
CREATE INDEX pupil_by_homeroom ON pupil (homeroom);

-- Its student is no foreign key, since the link outlasts a stay in the trash.
CREATE TABLE pupil_link (
  course TEXT NOT NULL,
  student TEXT NOT NULL,
  number TEXT NOT NULL REFERENCES pupil ON DELETE CASCADE,
  row_name TEXT NOT NULL,
  row_number TEXT NOT NULL,
  how TEXT NOT NULL,
  "by" TEXT NOT NULL,
  at BIGINT NOT NULL,
  PRIMARY KEY (course, student)
);
CREATE INDEX pupil_link_by_number ON pupil_link (number);

-- An admin's word that a row is not this pupil, whatever number it has.
CREATE TABLE link_refusal (
  course TEXT NOT NULL,
  student TEXT NOT NULL,
  number TEXT NOT NULL REFERENCES pupil ON DELETE CASCADE,
  PRIMARY KEY (course, student, number)
);
CREATE INDEX link_refusal_by_number ON link_refusal (number);

-- The course that each class of the school's file goes into, or '' for a class that is left out.
CREATE TABLE roster_class (
  class TEXT NOT NULL PRIMARY KEY,
  course TEXT NOT NULL
);
