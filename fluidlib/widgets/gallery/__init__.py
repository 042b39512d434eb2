"""One file a widget. Each defines ``widget``, which is offered under the name of its file."""
