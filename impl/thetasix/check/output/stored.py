"""A report as JSON, which is also the file of findings and of known failures (spec/formats.md)."""

import json
from collections.abc import Sequence
from dataclasses import asdict, replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from thetasix import __version__
from thetasix.check.adapters.adapter import FORMS, Form, TargetName
from thetasix.check.fault import Fault
from thetasix.check.options import differences, option_words
from thetasix.check.report import Finding, Report, Row
from thetasix.check.settings import LEVELS, Settings
from thetasix.exact.point import Point, as_points
from thetasix.exact.surd import Surd
from thetasix.formats import parse_number
from thetasix.model.algorithms import ROUTERS
from thetasix.model.errors import InputError

FORMAT, VERSION = "thetasix-report", 1
_MOST_POINTS_WITH_AN_ANSWER = 100


def to_json(report: Report) -> str:
    document = {
        "format": FORMAT,
        "version": VERSION,
        "thetasix": __version__,
        "passed": report.passed,
        "interrupted": report.interrupted,
        "seed": report.settings.seed,
        "levels": {name: report.verdict_at(level) for level, name in enumerate(LEVELS)},
        "target": asdict(report.target),
        "settings": asdict(report.asked or report.settings),
        "identified": _identified(report),
        "judged_as": differences(report.asked, report.settings) if report.asked else None,
        "largest_input": report.largest_input,
        "claims": [
            {"role": role, "claim": claim}
            | {key: dict(zip(LEVELS, counts, strict=True)) for key, counts in asdict(row).items()}
            for (role, claim), row in report.rows.items()
        ],
        "findings": [_finding_to_json(finding) for finding in report.findings],
        "explanations": list(dict.fromkeys([*report.explanations, *_causes(report)])),
        "notes": report.notes,
        "source": list(report.source),
        "form": report.form and asdict(report.form),
        "judged": dict(report.judged),
        "thinned": report.is_thinned,
        "passes": dict(zip(LEVELS, map(" ".join, report.passes), strict=True))
        if report.findings
        else None,
    }
    # A line for each entry: short enough to read, and kind to version control.
    lines = (f' "{key}": {_spread(value)}' for key, value in document.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _causes(report: Report) -> list[str]:
    return [f.cause for f in report.findings if f.cause and report.decides(f)]


def _identified(report: Report) -> dict[str, Any] | None:
    if report.fit is None:
        return None
    return {"options": option_words(report.settings), "fit": round(report.fit, 3)}


def plain_points(points: Sequence[Point]) -> list[list[int | float | str]]:
    return [[_plain(point.x), _plain(point.y)] for point in points]


def load(path: str) -> Report:
    try:
        document = json.loads(Path(path).read_bytes())
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not JSON: {error}") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(f"{path}: not a file of findings from thetasix check")
    if document.get("version") != VERSION:
        version = document.get("version")
        raise InputError(
            f"{path}: its version is {version!r:.20}, and this thetasix reads {VERSION}"
        )
    try:
        return _report(document)
    except KeyError as error:
        raise InputError(f"{path}: the field {error} is missing") from None
    except (TypeError, ValueError, AttributeError, OverflowError) as error:
        raise InputError(f"{path}: a field is damaged: {error}") from None


def _spread(value: object) -> str:
    if isinstance(value, list) and value:
        return "[\n" + ",\n".join(f"  {json.dumps(item)}" for item in value) + "\n ]"
    return json.dumps(value)


def _plain(number: Surd) -> int | float | str:
    """A JSON number if it is a double, or else its exact text."""
    if not number.b and abs(number) < 2**1024 - 2**970 and number.a == (double := float(number)):
        return int(double) if double.is_integer() and abs(double) < 2**53 else double
    places = number.a.denominator.bit_length()
    if not number.b and 10**places % number.a.denominator == 0:  # as a file would have it
        digits = Decimal(f"{number.a * 10**places}e-{places}")
        return f"{digits:f}".rstrip("0").removesuffix(".")
    return str(number)


def _finding_to_json(finding: Finding) -> dict[str, Any]:
    return {
        "role": finding.role,
        **asdict(finding.fault),
        "level": LEVELS[finding.fault.level],
        "points": plain_points(finding.points),
        "earlier": [plain_points(points) for points in finding.earlier],
        "shrunk_from": finding.shrunk_from,
        "numbers": finding.numbers,
        "known": finding.known,
        "answer": finding.answer if len(finding.points) <= _MOST_POINTS_WITH_AN_ANSWER else None,
        "cause_id": finding.cause_id,
    } | ({} if finding.excuses_its_claim else {"cause": finding.cause})


def _report(document: dict[str, Any]) -> Report:
    name = TargetName(document["target"]["form"], tuple(map(str, document["target"]["words"])))
    if name.form not in (*FORMS, "function") or (name.form != "engines" and not name.words):
        raise ValueError(f"no target of the form {name.form!r:.40} with these words")
    if name.form == "algorithm" and name.words[0] not in ROUTERS:
        raise ValueError(f"no algorithm {name.words[0]!r:.40}")
    rows = {
        (row["role"], row["claim"]): Row(
            *([row[key][n] for n in LEVELS] for key in ("tried", "failed"))
        )
        for row in document["claims"]
    }
    findings = [_finding(entry) for entry in document["findings"]]
    rest = (document[key] for key in ("explanations", "notes", "largest_input", "interrupted"))
    report = Report(name, Settings(**document["settings"]), rows, findings, *rest)
    if changes := document.get("judged_as"):
        report.asked, report.settings = report.settings, replace(report.settings, **changes)
    report.explanations = [line for line in report.explanations if line not in _causes(report)]
    report.source = tuple(map(str, document.get("source", ())))
    report.form = Form(**document["form"]) if document.get("form") else None
    report.judged.update(document.get("judged", {}))
    report.is_thinned = bool(document.get("thinned"))
    report.passes = [(document.get("passes") or {}).get(name, "").split() for name in LEVELS]
    report.fit = float(document["identified"]["fit"]) if document.get("identified") else None
    return report


def _finding(entry: dict[str, Any]) -> Finding:
    fields = {name: _tuples(entry[name]) for name in Fault.__dataclass_fields__ if name in entry}
    fields.update(level=LEVELS.index(entry["level"]), claim=str(entry["claim"]))
    points, *earlier = (
        as_points([parse_number(c) if isinstance(c, str) else c for c in row] for row in rows)
        for rows in (entry["points"], *entry["earlier"])
    )
    return Finding(
        entry["role"],
        Fault(**fields),
        points,
        int(entry["shrunk_from"]),
        earlier,
        entry["known"],
        cause=None if entry.get("cause") is None else str(entry["cause"]),
        cause_id=entry.get("cause_id"),
        answer=_tuples(entry.get("answer")),
        excuses_its_claim="cause" not in entry,
        numbers=None if entry.get("numbers") is None else list(map(int, entry["numbers"])),
    )


def _tuples(value: Any) -> Any:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value
