"""All that a course remembers between commands, and all SQL. It is kept in ``gradebook.db``."""
