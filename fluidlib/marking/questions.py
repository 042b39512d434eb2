"""One question of an assignment: what is asked, and how an answer to it is marked."""

import contextlib
import io
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from fluidlib.marking.judge import (
    Candidate,
    Verdict,
    from_si,
    is_close,
    judge_choice,
    judge_number,
    judge_results,
    measure,
    power_of_ten_off,
    shown,
)
from fluidlib.marking.reading import Unanswered, is_blank, read, read_choice
from fluidlib.marking.scheme import Scheme, SchemeError, Version

#: A unit; or the words to choose from; or, for a function, sample arguments by name.
Form = str | Sequence[str] | Mapping[str, float]

_PLAUSIBLE = 100.0  # a value further than this factor from the truth is not followed through


def call(function: Any, arguments: Sequence[float]) -> float:
    """The SI number that a student's function returns, or a ``ValueError`` that says why not."""
    if is_blank(function):
        raise Unanswered
    if not callable(function):
        raise ValueError("This must be a function. Keep the line that starts with def.")
    try:
        with (
            contextlib.redirect_stdout(io.StringIO()),
            contextlib.redirect_stderr(io.StringIO()),
            warnings.catch_warnings(action="ignore"),
        ):
            result = function(*arguments)
    except NotImplementedError:
        raise Unanswered from None
    except (Exception, SystemExit) as error:
        # The text of the error could repeat a hidden input, so only its kind is told.
        raise ValueError(
            f"Your function stops with {type(error).__name__}. It gets {len(arguments)} plain "
            "numbers in SI units; call it yourself to see the error."
        ) from None
    if result is None:
        raise ValueError("Your function returns nothing. End it with a return line.")
    return float(read(result).quantity.to_base_units().magnitude)


def inspect(answer: object, form: Form) -> str:
    """How an answer is read, or a ``ValueError``. Nothing is said about its value."""
    if isinstance(form, Mapping):
        call(answer, list(form.values()))
        return "runs and returns a number"
    if not isinstance(form, str):
        return f"read as “{read_choice(answer, form)}”"
    if fault := measure(answer, form).unit_fault:
        raise ValueError(fault)
    return f"read as {shown(read(answer).quantity)}"


@dataclass(frozen=True)
class Question:
    name: str
    form: Form
    formula: str
    tolerance: float
    digits: tuple[int, int] | None
    mistakes: Mapping[str, tuple[str, float]]  # message: formula and credit
    inputs: Sequence[Version]  # for a function, the arguments of each hidden call

    def key(self, scheme: Scheme) -> Any:
        """The true value. A formula that cannot give one raises here."""
        results = [scheme.work_out(self.formula, version) for version in self.inputs or [{}]]
        keys = [result[0] if isinstance(result, tuple) else result for result in results]
        is_choice = not isinstance(self.form, str | Mapping)
        if not all(key in self.form if is_choice else isinstance(key, int | float) for key in keys):
            wanted = "one of the words to choose from" if is_choice else "a plain number"
            raise SchemeError(f"The formula for {self.name} gives {keys[0]!r}, not {wanted}.")
        return keys if self.inputs else keys[0]

    def _values(self, scheme: Scheme, version: Version, mistake: str = "") -> list[Any]:
        def values(version: Version) -> list[Any]:
            if mistake:
                return scheme.with_mistake(self.formula, mistake, version)
            return scheme.attempt(self.formula, version)

        if not self.inputs:
            return values(version)
        return list(zip(*map(values, self.inputs), strict=False))

    def _candidates(self, scheme: Scheme, charged: set[str]) -> Iterator[Candidate]:
        versions = [{}] if self.inputs else list(scheme.versions(self.formula))
        versions.sort(key=lambda version: len(scheme.slipped & set(version)))
        for version in versions:
            slipped = [name for name in version if name in scheme.slipped]
            known = " and ".join(name for name in slipped if name not in scheme.lets)
            basis = f"the {known} that you used" if known else "your earlier working"
            reason = f"Right, given {basis}: one slip costs marks only once."
            for value in self._values(scheme, version):
                yield Candidate(value, 1.0, reason if slipped else "Right.")
        for message, (mistake, credit) in self.mistakes.items():
            again = message in charged
            reason = f"{message} This slip has cost you marks before, so it costs none here."
            for version in versions:
                for value in self._values(scheme, version, mistake):
                    yield Candidate(
                        value, *((1.0, reason) if again else (credit, message)), message
                    )

    def judge(self, answer: object, scheme: Scheme, charged: set[str]) -> Verdict:
        """``charged`` holds the mistakes that have already cost this student marks."""
        return self._judge(answer, self._candidates(scheme, charged))

    def _judge(self, answer: object, candidates: Iterable[Candidate]) -> Verdict:
        if isinstance(self.form, str):
            return judge_number(answer, self.form, candidates, self.tolerance, self.digits)
        if not isinstance(self.form, Mapping):
            return judge_choice(answer, self.form, candidates)
        try:
            results = [call(answer, list(arguments.values())) for arguments in self.inputs]
        except ValueError as error:
            return Verdict(0.0, str(error))
        return judge_results(results, candidates, self.tolerance)

    def _plausible(self, verdict: Verdict, key: Any) -> bool:
        if isinstance(key, str) or verdict.value is None:
            return verdict.value is not None
        if verdict.credit or verdict.mistake:
            return True
        if abs(power_of_ten_off(verdict.value, key, self.tolerance)) == 3:  # mm for m, kPa for Pa
            return True
        return bool(
            verdict.value and abs(key) / _PLAUSIBLE < abs(verdict.value) < abs(key) * _PLAUSIBLE
        )

    def carry_forward(self, verdict: Verdict, key: Any, scheme: Scheme) -> None:
        """Record what the student may go on with: their answer, or what their working implies."""
        if verdict.mistake in self.mistakes:
            arguments = self.inputs[0] if self.inputs else {}
            changed = scheme.substitutions(self.mistakes[verdict.mistake][0], arguments)
            for name, value in changed.items():
                if name not in arguments:
                    scheme.theirs.setdefault(name, []).append(value)
                    scheme.slipped.add(name)
        if self.inputs:
            return
        own = [verdict.value] if self._plausible(verdict, key) else []
        own += scheme.attempt(self.formula, scheme.own_version())[:1]

        def same(value: Any, tolerance: float) -> bool:
            return bool(value == key if isinstance(key, str) else is_close(value, key, tolerance))

        scheme.true[self.name] = key
        if own and not all(same(value, 1e-9) for value in own):
            scheme.theirs[self.name] = list(dict.fromkeys(own))
            if verdict.reason != "Right." and not same(own[0], self.tolerance):
                scheme.slipped.add(self.name)

    def _as_answers(self, value: Any) -> list[Any]:
        """A value as a student would give it: exactly, and rounded."""
        if isinstance(self.form, str):
            return [f"{from_si(value, self.form):.{n}e} {self.form}" for n in (8, 2)]
        if self.inputs:
            results = iter(value)
            return [lambda *_: next(results)]
        return [value]

    def confusions(self, scheme: Scheme) -> Iterator[str]:
        """Named mistakes that would not be recognised, were a student to make them."""
        question, first = replace(self, digits=None), {}
        candidates = [Candidate(value) for value in self._values(scheme, {})]
        for message, (mistake, credit) in self.mistakes.items():
            if not (values := self._values(scheme, {}, mistake)):
                yield f"{self.name}: the mistake “{mistake}” gives no value"
            elif credit < 1:
                first[message] = values[0]
            candidates += [Candidate(value, credit, message, message) for value in values]
        for message, value in first.items():
            fault = f"{self.name}: the mistake “{self.mistakes[message][0]}” cannot be told from"
            verdicts = [question._judge(answer, candidates) for answer in self._as_answers(value)]
            if any(verdict.credit == 1 for verdict in verdicts):
                yield f"{fault} the right answer"
            elif verdicts[0].mistake != message:
                yield f"{fault} “{verdicts[0].mistake}”"
