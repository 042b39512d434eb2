"""The frame of every HTML page that fluidlib writes. A page needs no other file and no script."""

from html import escape

_STYLE = """
body { max-width: 58em; margin: 2em auto; padding: 0 1em; color: #1f2933; background: #fff;
  font: 16px/1.5 system-ui, sans-serif; }
h1 { margin-bottom: 0; }
h2 { display: flex; justify-content: space-between; gap: 1em; margin-top: 2em; font-size: 1.2em;
  border-bottom: 2px solid #0072b2; }
h2 span { white-space: nowrap; }
.score { margin: 0.3em 0; font-size: 1.8em; font-weight: 700; }
table { width: 100%; margin: 0.8em 0; border-collapse: collapse; }
th, td { padding: 0.35em 0.6em; border-bottom: 1px solid #dde2e6; text-align: left;
  vertical-align: top; }
th, summary, .question { color: #5f6b76; }
.marks th:nth-child(1), .marks th:nth-child(2) { width: 20%; }
.marks th:nth-child(3) { width: 12%; }
.marks td:nth-child(2) { overflow-wrap: anywhere; }
pre, blockquote { margin: 0.5em 0; padding: 0.6em 0.9em; background: #f4f6f8;
  white-space: pre-wrap; overflow-wrap: anywhere; }
.notice, .comment { padding: 0.5em 0.9em; border-left: 4px solid #c8500a; background: #fdf0d5; }
.comment { border-color: #0072b2; background: #e8f3fb; white-space: pre-wrap; }
"""
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


def page(title: str, body: str, style: str = "") -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        f"<title>{escape(title)}</title>\n<style>{_STYLE}{style}</style>\n</head>\n"
        f"<body>\n{body}\n</body>\n</html>\n"
    )
