// Course files to start tests from.

function scoreFields(value) {
  if (typeof value === "number") return { points: value };
  return typeof value === "string" ? { mark: value } : value;
}

/** Three students and three assignments by total points, with scores given as {"a1:s1": 8} or {"a1:s1": "excused"}. */
export function biology(scores = {}, changes = {}) {
  return {
    course: { name: "Biology", weighting: "points" },
    assignments: [
      { id: "a1", name: "Cells", points: 10 },
      { id: "a2", name: "Osmosis", points: 20 },
      { id: "a3", name: "Exam", points: 100 },
    ],
    students: [
      { id: "s1", name: "Ada Tamberlin" },
      { id: "s2", name: "Milo Reyne" },
      { id: "s3", name: "Zoë Castellane" },
    ],
    scores: Object.entries(scores).map(([cell, value]) => {
      const [assignment, student] = cell.split(":");
      return { assignment, student, ...scoreFields(value) };
    }),
    ...changes,
  };
}

/** A fully graded class of any size, in four weighted categories that each drop their two lowest. */
export function largeClass(studentCount, assignmentCount) {
  const list = (length, make) => Array.from({ length }, (_, i) => make(i + 1));
  const assignments = list(assignmentCount, (n) =>
    ({ id: `a${n}`, name: `Work ${n}`, category: `c${(n % 4) + 1}`, points: 10 * ((n % 5) + 1) }));
  const pointsLost = (work, row, column) => (row * 7 + column * 13 + row * column) % (work.points / 2 + 1);
  const students = list(studentCount, (n) => ({ id: `s${n}`, name: `Student ${n}` }));
  return {
    course: { name: `${studentCount} by ${assignmentCount}`, weighting: "categories" },
    categories: list(4, (n) => ({ id: `c${n}`, name: `Category ${n}`, weight: 25, drop_lowest: 2 })),
    assignments,
    students,
    scores: students.flatMap((s, row) => assignments.map((a, column) =>
      ({ student: s.id, assignment: a.id, points: a.points - pointsLost(a, row, column) }))),
  };
}

/**
 * largeClass with all of a year's rules on: two semesters, stored grades, a changing roster, sections' work, groups,
 * syllabus rules and marks. No period has dates, so the grid opens on the whole year, which costs the most.
 */
export function largeYear(studentCount, assignmentCount) {
  const file = largeClass(studentCount, assignmentCount);
  const { course, categories, assignments, students } = file;
  Object.assign(course, { weight_periods: true, marks: { best: 1, worst: 6, step: 0.1, pass: 4 } });
  const periods = [1, 2].flatMap((n) => [
    { id: `semester${n}`, name: `Semester ${n}`, weight: 50 },
    ...[40, 40, 20].map((weight, i) => ({
      id: `p${n}${i}`, name: `Part ${n}.${i + 1}`, parent: `semester${n}`, weight, categories: { c1: { weight: 20 } },
    })),
  ]);
  const leaves = periods.filter((period) => period.parent);
  assignments.forEach((work, i) => Object.assign(work,
    { period: leaves[Math.floor(i * leaves.length / assignmentCount)].id, due: i % 10 ? "2026-10-01" : "2026-09-01" }));
  students.forEach((student, i) =>
    Object.assign(student, { section: i % 2 ? "A" : "B" }, i % 10 === 9 && { joined: "2026-09-15" }));

  Object.assign(categories[0], { keep_best: 2, drop_lowest: 0 });
  Object.assign(categories[1], { equal: true, drop_lowest: 1 });
  Object.assign(categories[2], { must_reach: { percent: 50, else_at_most: 59 } });
  categories.push({ id: "bonus", name: "Bonus", weight: 5, extra_credit: true });
  const rules = [
    { groups: Object.fromEntries(students.map((student, i) => [student.id, `Group ${i >> 2}`])) },
    { weight: 2 },
    { for: { sections: ["A"] }, due_for: { sections: { A: "2026-10-08" } } },
    { key: [92, 81, 67, 50, 30, 0].map((min, i) => ({ min, mark: i + 1 })) },
    { entry: "percent" },
    { retake: { of: "a2", rule: "highest", cap: 80 } },
    { replaces_lowest: "c2" },
    { category: "bonus" },
    { entry: "mark" },
  ];
  rules.forEach((rule, i) => Object.assign(assignments[i], rule));
  const notGiven = (score) => score.assignment === "a3" && Number(score.student.slice(1)) % 2 === 1;
  const scores = file.scores.filter((score) => !notGiven(score))
    .map((score) => (score.assignment === "a9" ? { ...score, points: 1 + (score.points % 5) } : score));
  const stored = students.map((student) => ({ student: student.id, period: leaves[1].id, stored: 80 }));
  return { ...file, version: 2, periods, scores, period_grades: stored };
}

/**
 * largeClass with a year of 180 meetings, and 40 standards that are each rated three times. One piece of work
 * is marked by a rubric, and another from attendance.
 */
export function largeMastery(studentCount, assignmentCount) {
  const file = largeClass(studentCount, assignmentCount);
  const { assignments, students } = file;
  const list = (length, make) => Array.from({ length }, (_, i) => make(i + 1));
  const standards = list(40, (n) => ({ id: `t${n}`, code: `T.${n}`, name: `Standard ${n}` }));
  assignments.slice(0, 30).forEach((work, i) => (work.standards = list(4, (n) => `t${((4 * i + n) % 40) + 1}`)));
  const ratings = students.flatMap((s, row) => assignments.flatMap((work, i) => (work.standards ?? []).map(
    (standard, n) => ({ student: s.id, assignment: work.id, standard, level: 1 + ((row + i * n) % 4) }))));
  const meetings = list(180, (n) => ({ id: `m${n}`, date: new Date(Date.UTC(2026, 0, n)).toISOString().slice(0, 10) }));
  const attendance = students.flatMap((s, row) => meetings.map((meeting, i) =>
    ({ student: s.id, meeting: meeting.id, status: ["absent", "late"][(row + i) % 23] ?? "present" })));
  const levels = list(4, (n) => ({ id: `l${n}`, name: `Level ${n}`, points: 5 - n }));
  const criteria = list(5, (n) => ({ id: `k${n}`, name: `Criterion ${n}`, levels }));
  Object.assign(assignments[1], { rubric: "r" });
  Object.assign(assignments[2], { from_attendance: true });
  const picks = students.flatMap((s, row) => criteria.map((criterion, i) =>
    ({ student: s.id, assignment: "a2", criterion: criterion.id, level: levels[(row + i) % 4].id })));
  const scores = file.scores.filter((score) => score.assignment !== "a2" && score.assignment !== "a3");
  const rubrics = [{ id: "r", name: "Essay", criteria }];
  return { ...file, version: 2, scores, standards, ratings, meetings, attendance, rubrics, picks };
}
