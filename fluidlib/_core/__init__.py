"""What every part of the library shares: the glossary, input checks, display and files."""
