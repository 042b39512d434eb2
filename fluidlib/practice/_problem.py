"""The key to a chapter problem."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fluidlib.marking.judge import NumberJudge
from fluidlib.marking.kinds.choice import judge_choice
from fluidlib.marking.verdict import Candidate, Verdict


@dataclass(frozen=True)
class Number:
    """``value`` is in SI units. ``mistakes`` maps a sentence of help to the value it explains."""

    value: float
    unit: str
    mistakes: Mapping[str, float] = field(default_factory=dict)
    tolerance: float = 0.01
    digits: tuple[int, int] | None = None

    @property
    def prompt(self) -> str:
        what = f"a number and a unit, such as {self.unit}," if self.unit else "a number"
        return f"type {what} between the quotes"

    def judge(self, answer: object) -> Verdict:
        named = [Candidate(value, 0.0, text, text) for text, value in self.mistakes.items()]
        candidates = [Candidate(self.value), *named]
        judge = NumberJudge(self.unit, self.tolerance, self.digits)
        return judge.judge(answer, self.value, candidates)


@dataclass(frozen=True)
class Choice:
    """``replies`` holds each word to choose from, in the question's order, with its feedback."""

    value: str
    replies: Mapping[str, str]

    @property
    def prompt(self) -> str:
        return f"type one of {', '.join(self.replies)} between the quotes"

    def judge(self, answer: object) -> Verdict:
        candidates = [
            Candidate(word, 1.0, f"Right. {text}")
            if word == self.value
            else Candidate(word, 0.0, text, text)
            for word, text in self.replies.items()
        ]
        return judge_choice(answer, list(self.replies), candidates)


Problem = Number | Choice
