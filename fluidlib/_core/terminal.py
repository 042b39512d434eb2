"""Printing for the command line."""


def say(text: str) -> None:
    """Print a line. Students' file names end up here, so terminal codes are taken out."""
    print("".join(c if c.isprintable() or c == "\n" else "?" for c in text), flush=True)
