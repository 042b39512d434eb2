"""The feedback pages and the class report, from the Jinja2 templates in ``templates/``."""
