"""Loads the Jinja2 templates. All text in them is escaped, unless it is marked as HTML."""

from pathlib import Path

import jinja2

from fluidlib._core.files import UserError
from fluidlib.course.folder import Course
from fluidlib.course.wording import count
from fluidlib.marking.marks import advice


def template(course: Course, name: str) -> jinja2.Template:
    """Return a template. A file of the same name in the course's ``templates/`` replaces ours."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(
            [course.root / "templates", Path(__file__).with_name("templates")]
        ),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(points="{:g}".format, counted=count, advice=advice)
    try:
        return environment.get_template(f"{name}.html.j2")
    except jinja2.TemplateSyntaxError as error:
        raise UserError(
            f"{error.filename}, line {error.lineno}: {error.message}. Correct or remove that file."
        ) from None
