"""Before work is handed in: make a course or an assignment, prove it, release it, hand it out."""
