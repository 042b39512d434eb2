"""Gives each student one folder, the same in every assignment as far as the files can tell.

Canvas and Blackboard state a lasting id. The others give a name, which is trusted only while
nobody else is known to have it.
"""

from collections import defaultdict

from fluidlib.course.intake.attempt import Attempt, Download
from fluidlib.course.names import caseless, folder_name, unused, words
from fluidlib.course.store.database import Store
from fluidlib.course.store.records import (
    BLACKBOARD,
    BRIGHTSPACE,
    CANVAS,
    MOODLE,
    NO_PLATFORM,
    Person,
    Upload,
    is_anonymous,
)


def _name_key(name: str) -> str:
    return " ".join(words(name, accents=True))


class Roster:
    """The people of a course and their uploads. It learns of newcomers, but stores nothing."""

    def __init__(self, store: Store, download: Download) -> None:
        self._download, self._platform = download, download.platform
        self.people, self.uploads = store.people.all(), store.uploads.all()
        on_disk = [path.name for path in (store.course.root / "submitted").glob("*")]
        self._folders = {caseless(folder): folder for folder in (*on_disk, *self.people)}
        #: The folders that an attempt of this download has been given.
        self._taken: set[str] = set()
        known = {f: upload for f, upload in self.uploads.items() if self._platform in upload.keys}
        self._by_key = {upload.keys[self._platform]: folder for folder, upload in known.items()}
        self._by_number = {
            upload.number: folder for folder, upload in known.items() if upload.number
        }
        self._by_id: dict[str, list[str]] = defaultdict(list)
        self._by_name: dict[str, list[str]] = defaultdict(list)
        for folder, person in self.people.items():
            self._by_id[person.ids.get(self._platform, "")].append(folder)
            self._by_name[_name_key(person.name)].append(folder)
        self._namesakes: dict[str, list[Attempt]] = defaultdict(list)
        for attempt in download.attempts:
            self._namesakes[_name_key(attempt.name)].append(attempt)
        self._numbers_last = self._platform == BRIGHTSPACE and self._have_numbers_lasted()

    def _have_numbers_lasted(self) -> bool:
        """Whether Brightspace's first number stays with a person. Its meaning is unconfirmed."""
        same = [
            self.people[folder].ids[BRIGHTSPACE] == self._lasting_id(attempt)
            for attempt in self._download.attempts
            for folder in self._by_name[_name_key(attempt.name)]
            if BRIGHTSPACE in self.people[folder].ids
        ]
        return same.count(True) > same.count(False)

    def _lasting_id(self, attempt: Attempt) -> str:
        if self._platform == BRIGHTSPACE:
            return attempt.key.partition("-")[0]
        if self._platform == MOODLE or (self._platform == CANVAS and is_anonymous(attempt.key)):
            return ""
        return attempt.key

    def _key(self, attempt: Attempt) -> str:
        return f"{attempt.key} {attempt.name}" if self._platform == BRIGHTSPACE else attempt.key

    def _is_free(self, folder: str) -> bool:
        """Whether nobody else on this platform has that folder in this assignment."""
        has_upload = self._platform in self.uploads.get(folder, Upload()).keys
        return folder not in self._taken and (self._platform == NO_PLATFORM or not has_upload)

    def _by_upload(self, attempt: Attempt) -> str | None:
        """Find the student of an earlier download of this assignment, named or anonymous."""
        if folder := self._by_key.get(self._key(attempt)):
            return folder
        if self._platform == CANVAS and (folder := self._by_number.get(attempt.number)):
            was_anonymous = is_anonymous(self.uploads[folder].keys[CANVAS])
            return folder if was_anonymous or is_anonymous(attempt.key) else None
        return None

    def _find_by_id(self, attempt: Attempt) -> str | None:
        if folder := self._by_upload(attempt):
            return None if folder in self._taken else folder
        own_id, name = self._lasting_id(attempt), _name_key(attempt.name)
        found = self._by_id[own_id] if own_id else []
        if self._platform == NO_PLATFORM and self._folders.get(caseless(own_id)) == own_id:
            found = [own_id]
        if self._platform == BRIGHTSPACE:  # both the number and the name must fit
            is_alone = [self._lasting_id(other) for other in self._namesakes[name]].count(
                own_id
            ) == 1
            found = [folder for folder in self._by_name[name] if is_alone and folder in found]
        return found[0] if len(found) == 1 and self._is_free(found[0]) else None

    def _find_by_name(self, attempt: Attempt) -> str | None:
        """Find the only person of that name, where the platform gives no lasting id."""
        name = _name_key(attempt.name)
        if self._platform in (CANVAS, BLACKBOARD) or not name:
            return None
        known = self._by_name[name]
        if len(known) != 1 or len(self._namesakes[name]) != 1 or not self._is_free(known[0]):
            return None
        has_other_number = self._numbers_last and BRIGHTSPACE in self.people[known[0]].ids
        return None if has_other_number else known[0]

    def _new_folder(self, attempt: Attempt) -> str:
        name, has_namesake = _name_key(attempt.name), False
        if self._platform == CANVAS:
            wanted = f"{folder_name(attempt.name or 'student')}_{folder_name(attempt.key)}"
        elif self._platform == BLACKBOARD:
            wanted = folder_name(attempt.key)
        else:
            has_namesake = len(self._namesakes[name]) > 1 or bool(name and self._by_name[name])
            wanted = folder_name(attempt.name)
            if self._platform != NO_PLATFORM:
                wanted = wanted.lower()
                if has_namesake or self._folders.get(caseless(wanted)) in self.people:
                    wanted += f"_{attempt.key.partition('-')[0][:20]}"
        existing = self._folders.get(caseless(wanted))
        if existing and not has_namesake and self._may_adopt(existing, attempt):
            return existing
        return unused(wanted, self._folders)

    def _may_adopt(self, folder: str, attempt: Attempt) -> bool:
        """Whether a folder with just the wanted name is theirs: made by hand, or by user name."""
        if folder in self._taken:
            return False
        if folder not in self.people:
            return True
        return (
            self._platform in (BLACKBOARD, NO_PLATFORM)
            and self._is_free(folder)
            and caseless(attempt.key) == caseless(folder)
            and self._platform not in self.people[folder].ids
        )

    def _assign(self, attempt: Attempt, folder: str) -> None:
        self._taken.add(folder)
        self._folders[caseless(folder)] = folder
        person = self.people.setdefault(folder, Person())
        if attempt.name and not (person.name and self._platform == NO_PLATFORM):
            person.name = attempt.name
        # A folder that began as anonymous serves this assignment only.
        own_id = self._lasting_id(attempt)
        if own_id and not (self._platform == CANVAS and "_anon_" in folder):
            person.ids[self._platform] = own_id
        keys = self.uploads.setdefault(folder, Upload()).keys
        if not (is_anonymous(attempt.key) and self._platform in keys):
            keys[self._platform] = self._key(attempt)

    def _note_namesakes(self) -> None:
        folders = defaultdict(list)
        for folder, person in self.people.items():
            folders[_name_key(person.name)].append(folder)
        for name, attempts in self._namesakes.items():
            if name and len(folders[name]) > 1:
                self._download.notes.append(
                    f"The name {attempts[0].name} comes more than once in this course. These are "
                    f"kept apart, though two may be one person: {', '.join(sorted(folders[name]))}."
                )

    def identify(self) -> dict[str, Attempt]:
        """Return each attempt by its student's folder. Those whom an id settles go first."""
        placed, without_id = {}, []
        for attempt in self._download.attempts:
            if folder := self._find_by_id(attempt):
                self._assign(attempt, folder)
                placed[folder] = attempt
            else:
                without_id.append(attempt)
        for attempt in without_id:
            folder = self._find_by_name(attempt) or self._new_folder(attempt)
            self._assign(attempt, folder)
            placed[folder] = attempt
        if self._platform not in (CANVAS, BLACKBOARD):
            self._note_namesakes()
        return dict(sorted(placed.items()))
