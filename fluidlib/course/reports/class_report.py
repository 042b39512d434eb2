"""What goes in the class report. Its look is in ``templates/report.html.j2``."""

import statistics

from fluidlib.course.assignment.kinds import AnySource
from fluidlib.course.assignment.source import Source
from fluidlib.course.folder import Course
from fluidlib.course.reports import analysis
from fluidlib.course.reports.lecture import widget_for
from fluidlib.course.reports.rendering import template
from fluidlib.course.store.class_list import ClassList

#: A course that holds this file is the demonstration, and its reports say so.
SYNTHETIC = "SYNTHETIC.txt"


def _figures(totals: list[float], out_of: float) -> dict[str, str]:
    """Return the figures at the top of the report, by their labels."""
    figures = {"graded": str(len(totals))}
    if totals:
        figures[f"mean, of {out_of:g}"] = f"{statistics.fmean(totals):.1f}"
    if len(totals) > 1:
        figures["median"] = f"{statistics.median(totals):.1f}"
        figures["standard deviation"] = f"{statistics.stdev(totals):.1f}"
        figures["lowest to highest"] = f"{round(min(totals), 1):g} – {round(max(totals), 1):g}"
    return figures


def report_page(course: Course, source: AnySource, class_: ClassList) -> str:
    all_marks = [student.marks for student in class_.students if student.marks]
    totals = [marks.total for marks in all_marks]
    attempted = [student for student in class_.graded if not student.result.blank]
    results = [student.result for student in attempted if student.result.marks]
    attempts = [student.marks for student in attempted if student.marks]
    ids = analysis.students_by_id(attempted) if isinstance(source, Source) else {}
    return template(course, "report").render(
        source=source,
        class_=class_,
        synthetic=(course.root / SYNTHETIC).is_file(),
        figures=_figures(totals, source.total),
        histogram=analysis.histogram(totals, source.total) if totals else None,
        waiting=sum(marks.waiting for marks in all_marks),
        late=len([marks for marks in all_marks if marks.penalty]),
        answered=len(results),
        mistakes=analysis.mistakes(results),
        widget_for=widget_for,
        attempts=len(attempts),
        parts=list(analysis.parts(source.graded_cells, attempts)),
        fewest_to_correlate=analysis.FEWEST_TO_CORRELATE,
        questions=analysis.questions(results),
        shared_ids={
            typed: group for typed, group in sorted(ids.items()) if typed and len(group) > 1
        },
        to_judge=[(student, *each) for student in class_.graded for each in student.to_judge],
        formgrader=course.settings.formgrader,
        without_id=ids.get("", []),
    )
