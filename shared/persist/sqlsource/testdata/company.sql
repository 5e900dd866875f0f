-- A schema that the layer had no say in: terse names, natural and compound keys,
-- a supervisor who is an employee, and a department whose manager works in it.
CREATE TABLE dept (
  dnumber INTEGER PRIMARY KEY,
  dname VARCHAR(30) NOT NULL UNIQUE,
  mgr_ssn CHAR(9)
);
CREATE TABLE emp (
  ssn CHAR(9) PRIMARY KEY,
  lname VARCHAR(30) NOT NULL,
  bdate DATE,
  salary NUMERIC(10, 2) NOT NULL CHECK (salary >= 0),
  super_ssn CHAR(9) REFERENCES emp,
  dno INTEGER REFERENCES dept,
  shoe_size INTEGER NOT NULL DEFAULT 9
);
CREATE TABLE proj (
  pnumber INTEGER PRIMARY KEY,
  pname TEXT NOT NULL
);
CREATE TABLE works_on (
  essn CHAR(9) NOT NULL REFERENCES emp,
  pno INTEGER NOT NULL REFERENCES proj,
  hrs DOUBLE PRECISION,
  PRIMARY KEY (essn, pno)
);
CREATE VIEW dept_pay AS SELECT dname, COUNT(*) AS heads, SUM(salary) AS total FROM dept JOIN emp ON dno = dnumber GROUP BY dname;
