"""The class as the store has it: each student's mark, or why it is withheld.

This is the one place that decides whether a mark may go out. It does not check that the marks are
up to date: the pipeline has seen to that.
"""

from dataclasses import dataclass, field

from fluidlib.course.store.database import Store
from fluidlib.course.store.gradebook import Grade, StudentMarks
from fluidlib.course.store.records import CANVAS, MOODLE, Export, Person, Result, Review, Upload
from fluidlib.marking.marks import Mark


def is_open(review: Review, grade: Grade) -> bool:
    """Whether nobody has yet confirmed or changed the mark that a review asks about."""
    return grade.waiting and grade.manual == review.manual


@dataclass(frozen=True)
class Student:
    #: The name of their folder, which is also their id in nbgrader.
    folder: str
    person: Person = field(default_factory=Person)
    upload: Upload = field(default_factory=Upload)
    result: Result = field(default_factory=Result)
    #: None if their latest work has no marks, which is not the same as a zero.
    marks: StudentMarks | None = None

    @property
    def name(self) -> str:
        """The name in formgrader, where the instructor may have corrected it."""
        return self.marks.name if self.marks and self.marks.name else self.person.name

    @property
    def names(self) -> list[str]:
        """Each name that they are known by."""
        return [name for name in dict.fromkeys([self.name, self.person.name]) if name]

    @property
    def ids(self) -> dict[str, str]:
        """Their id on each platform, in this assignment."""
        keys = self.upload.keys
        return self.person.ids | {name: keys[name] for name in (CANVAS, MOODLE) if name in keys}

    @property
    def lasting_ids(self) -> list[str]:
        return [key for platform, key in self.ids.items() if platform != MOODLE]

    @property
    def to_review(self) -> list[str]:
        """The cause and the fix for each cell that a person must look at."""
        notes = []
        for cell, grade in self.marks.grades.items() if self.marks else ():
            review = self.result.reviews.get(cell)
            if grade.manual is not None and grade.manual > grade.out_of:
                notes.append(
                    f"{cell}: your mark of {grade.manual:g} is above its maximum of "
                    f"{grade.out_of:g}. Lower it in formgrader; a bonus goes in as extra credit."
                )
            elif review and is_open(review, grade):
                fix = "enter a mark" if grade.manual is None else "change it or press Resolve"
                notes.append(f"{cell}: {review.reason}. Look at it in formgrader, and {fix}.")
        return notes

    @property
    def to_judge(self) -> list[tuple[str, Mark]]:
        """The answers that could not be judged, each after its cell, until a person marks that."""
        grades, cells = self.marks.grades if self.marks else {}, self.result.cell_of_answer
        unread = [(cells[m["name"]], m) for m in self.result.marks if m.get("needs_person")]
        return [(cell, mark) for cell, mark in unread if cell in grades and grades[cell].waiting]

    @property
    def exportable(self) -> StudentMarks | None:
        """The marks, unless they are withheld."""
        return None if self.to_review else self.marks

    @property
    def withheld(self) -> str:
        """Why there is no mark to export, or an empty string if there is one."""
        if self.result.not_gradable:
            return f"not gradable: {self.result.not_gradable}"
        return " ".join(self.to_review)


@dataclass(frozen=True)
class ClassList:
    students: list[Student]
    #: Those who have marks in the gradebook, but whose work is no longer in ``submitted/``.
    removed: list[str] = field(default_factory=list)
    #: A line for each mark that is no longer the one that was exported.
    changes: list[str] = field(default_factory=list)
    intake_notes: list[str] = field(default_factory=list)
    late_notes: list[str] = field(default_factory=list)

    @property
    def graded(self) -> list[Student]:
        return [student for student in self.students if student.marks]

    @property
    def not_gradable(self) -> list[Student]:
        return [student for student in self.students if not student.marks]


def _change(export: Export, marks: StudentMarks | None) -> str:
    if marks and (marks.total, marks.out_of) == (export.points, export.out_of):
        return ""
    then = "was exported" if export.certain else "stood before fluidlib was upgraded"
    before = f"{export.points:g}/{export.out_of:g} {then}"
    if marks is None:
        return f"{before}, and now there is no mark"
    difference = round(marks.total - export.points, 4)
    return f"{before}, and it is now {marks.total:g}/{marks.out_of:g} ({difference:+g})"


def _result_of(folder: str, upload: Upload, result: Result | None) -> Result:
    if upload.unfiled:
        cause = f"filing {upload.unfiled} was cut short"
        return Result(not_gradable=cause, remedy="Grade that download again.")
    if upload.unreadable or result is None:
        cause = f"the latest work could not be placed: {upload.unreadable or 'see the notes'}"
        remedy = f"Save their notebook as {folder}.ipynb, and grade that file."
        return Result(not_gradable=cause, remedy=remedy)
    return result


def class_list(store: Store) -> ClassList:
    people, uploads, results = store.people.all(), store.uploads.all(), store.results.all()
    all_marks = store.gradebook.marks()
    handed_in = set(store.course.students(store.name))
    not_placed = {
        folder
        for folder, upload in uploads.items()
        if upload.unfiled or upload.unreadable or not upload.attempts
    }
    students = []
    for folder in sorted(handed_in | not_placed):
        person, upload = people.get(folder, Person()), uploads.get(folder, Upload())
        result = _result_of(folder, upload, results.get(folder))
        marks = None if result.not_gradable else all_marks.get(folder)
        students.append(Student(folder, person, upload, result, marks))
    now = {student.folder: student.exportable for student in students}
    changes = {who: _change(export, now.get(who)) for who, export in store.exports.all().items()}
    return ClassList(
        students,
        removed=sorted(all_marks.keys() - now.keys()),
        changes=[f"{folder}: {change}" for folder, change in changes.items() if change],
        intake_notes=store.state.intake_notes,
        late_notes=store.state.late_notes,
    )
