"""Finds the header of a gradebook file, and the columns that say who a row is."""

import itertools
import re
from collections.abc import Collection
from dataclasses import dataclass

from fluidlib._core.files import UserError
from fluidlib.course.export.table import SEPARATORS, Row, Table
from fluidlib.course.names import squashed

_HEADINGS = {
    "id": "ID",
    "user": "Username, User, User ID, Login, Login ID, SIS Login ID, NetID, Benutzername, "
    "Anmeldename, Nom d'utilisateur, Nombre de usuario, Gebruikersnaam, Nome de usuário",
    "number": "OrgDefinedId, Student ID, Student number, Student no, SIS User ID, ID number, "
    "Integration ID, Identifier, Matrikelnummer, Studentnummer, Numéro d'identification",
    "email": "Email, Email address, E-Mail-Adresse, Adresse de courriel, Courriel, Correo, "
    "Dirección de correo, E-mailadres",
    "name": "Student, Name, Full name, Student name, Vollständiger Name, Nom complet, Étudiant, "
    "Nombre completo, Estudiante, Nome completo, Volledige naam, Naam",
    "first": "First name, Given name, Forename, First, Vorname, Prénom, Nombre, Voornaam, Nome",
    "last": "Last name, Surname, Family name, Last, Nachname, Nom, Nom de famille, Apellido, "
    "Apellidos, Apellido(s), Achternaam, Sobrenome, Cognome",
}
_ROLES = {squashed(text): role for role, texts in _HEADINGS.items() for text in texts.split(",")}
_PARTICIPANT = re.compile(r"(\D{2,}?)\s*(\d+)")
BLACKBOARD_COLUMN = re.compile(r"(.*?)\s*\[[^\]\d]*(\d[\d.,]*)?([^\]]*)\]\s*\|\s*\d+")
_MAXIMA = {"pointspossible", "maxpoints", "maximum", "outof"}
_TITLE_ROWS = 30


@dataclass
class Sheet:
    title: str
    table: Table
    separator: str
    header: Row
    rows: list[Row]
    #: For each column that says who a row is: how it does so, as a key of ``_HEADINGS``.
    roles: dict[int, str]

    def columns(self, *roles: str) -> list[int]:
        return [column for column, role in self.roles.items() if role in roles]

    def values(self, row: Row, *roles: str) -> list[str]:
        """Return a row's cells in some roles, without Brightspace's # or a spreadsheet's '."""
        return [text for column in self.columns(*roles) if (text := row[column].lstrip("#'"))]

    def other_values(self, row: Row) -> list[str]:
        """Return the words in a row that do not say who it is, such as the name of a group."""
        cells = (cell.text for column, cell in enumerate(row.cells) if column not in self.roles)
        return [text for text in cells if text]

    def participant(self, row: Row) -> str:
        """Return the number in Moodle's “Participant 5512”."""
        found = _PARTICIPANT.fullmatch("".join(self.values(row, "participant")))
        return found[2] if found else ""

    def name(self, row: Row) -> str:
        first, last = self.values(row, "first"), self.values(row, "last")
        whole = self.values(row, "name")[:1]
        # Beside a first name, “Name” is the last name.
        return " ".join(first + (last or whole) if first else whole or last)

    def describe(self, row: Row) -> str:
        ids = self.values(row, "user", "id", "number", "participant", "email")[:1]
        return f"{self.name(row) or ''.join(ids)} ({', '.join([*ids, f'line {row.line}'])})"

    @property
    def points_possible(self) -> Row | None:
        """Canvas's row of maxima, which has no id, in whatever language."""
        for row in self.rows[:3]:
            named = any(squashed(cell.text) in _MAXIMA for cell in row.cells[:3])
            nobody = self.columns("id") and not self.values(row, "id", "user", "number")
            if named or (
                nobody and self.is_canvas and any(c.text[:1].isdigit() for c in row.cells)
            ):
                return row
        return None

    @property
    def is_canvas(self) -> bool:
        return any(re.search(r"\bSIS\b", cell.text, re.I) for cell in self.header.cells[:8])

    @property
    def students(self) -> list[Row]:
        maxima, roles = self.points_possible, set(self.roles.values())
        return [row for row in self.rows if row is not maxima and self.values(row, *roles)]


def _roles(header: Row, below: list[Row], participants: Collection[str]) -> dict[int, str]:
    """Return the roles of the columns, if this row were the header."""
    texts = [cell.text for cell in header.cells]
    roles = {at: _ROLES[key] for at, text in enumerate(texts) if (key := squashed(text)) in _ROLES}
    # Moodle translates every heading, but its rows begin “Participant 5512” in any language.
    for at, text in enumerate(texts):
        first = next(filter(None, (_PARTICIPANT.fullmatch(row[at]) for row in below[:3])), None)
        if not first or not text or re.search(r"\d", text) or len(texts) < 3:
            continue
        found = [_PARTICIPANT.fullmatch(row[at]) for row in below if row[at]]
        numbers = [match[2] for match in found if match and match[1] == first[1]]
        known = re.match("participant|teilnehmer|deelnemer", first[1], re.I)
        ours = roles.get(at) not in ("user", "name") and any(n in participants for n in numbers)
        if 2 * len(numbers) > len(found) and (known or ours):
            named = {"name", "last"} & set(roles.values())
            return roles | {at: "participant"} | ({} if named else {at + 1: "name"})
    if "user" not in roles.values() and any(map(BLACKBOARD_COLUMN.fullmatch, texts[3:])):
        return {0: "last", 1: "first", 2: "user"} | roles
    return roles


def read_sheet(
    content: bytes, title: str, names: Collection[str] = (), participants: Collection[str] = ()
) -> Sheet:
    """Read a gradebook file. The class's names and Moodle numbers help to find what is where."""
    table, found = Table(content, title, names), []
    for separator in SEPARATORS:
        top = list(itertools.islice(table.rows(separator), 10 * _TITLE_ROWS))
        for at, row in enumerate(top[:_TITLE_ROWS]):
            if len(row.cells) > 1 and (roles := _roles(row, top[at + 1 :], participants)):
                filled = len([cell for cell in row.cells if cell.text])
                rank = "participant" in roles.values(), len(roles), filled
                found.append((rank, separator, at, roles))
    if not found:
        raise UserError(
            f"{title} has no header row that says who the students are. Use the gradebook as the "
            "platform gave it, or head a column Username, Student ID, Email or Name."
        )
    _, separator, at, roles = max(found, key=lambda candidate: candidate[0])
    header, *rows = list(table.rows(separator))[at:]
    for row in rows:
        if extra := [cell.text for cell in row.cells[len(header.cells) :] if cell.text]:
            raise UserError(
                f"{title}, line {row.line}: there are more cells than headings (“{extra[0]}”), so "
                f"a mark could land in the wrong one. Put quotes around any cell that holds "
                f"“{separator}”, or download the file again."
            )
    return Sheet(title, table, separator, header, rows, roles)
