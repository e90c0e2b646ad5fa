"""A report as one HTML page that needs nothing else, with a picture of each finding."""

from collections.abc import Iterator
from html import escape

from thetasix.check.output import text
from thetasix.check.output.picture import picture, stepper
from thetasix.check.report import Finding, Report
from thetasix.model.errors import printable

_HEAD = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<style>
body { font: 16px/1.45 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem;
       color: #1a1a1a; background: #fff; overflow-wrap: anywhere }
h1 { font-size: 1.3rem } h2 { font-size: 1.1rem; margin-bottom: .3rem }
table { border-collapse: collapse; margin: 1rem 0 }
th, td { padding: .15rem .9rem; border-bottom: 1px solid #ddd; text-align: right }
th:first-child, td:first-child { text-align: left; padding-left: 0 }
.fail { color: #b0207e; font-weight: 600 } .pass { color: #00694d }
.explanation { background: #fff6d8; padding: .6rem .9rem }
.finding { border-top: 1px solid #bbb; margin-top: 1.5rem }
.finding div { display: flex; flex-wrap: wrap; gap: 1.5rem; align-items: flex-start }
svg { max-width: 100%; height: auto } pre { flex: 1 1 24rem; white-space: pre-wrap; margin: 0 }
summary { cursor: pointer } iframe { width: 100%; height: 36rem; border: 1px solid #ddd }
</style>"""


def to_html(report: Report) -> str:
    return "\n".join(_lines(report)) + "\n"


def _lines(report: Report) -> Iterator[str]:
    yield _HEAD
    yield f"<title>thetasix {_safe(text.title(report))}</title></head><body>"
    yield f'<h1 class="{"pass" if report.passed else "fail"}">{_safe(text.verdict(report))}</h1>'
    yield f"<p>thetasix {_safe(text.title(report))}, with seed {report.settings.seed}.</p>"
    for explanation in report.explanations:
        yield f'<p class="explanation">It looks as if {_safe(explanation)}</p>'
    yield from (f"<p>{_safe(note)}</p>" for note in report.notes)
    yield from (_section(report, finding) for finding in report.findings)
    yield "<table>"
    for number, row in enumerate(text.table(report)):
        tag = "td" if number else "th"
        styles = (' class="fail"' if cell.endswith("FAIL") else "" for cell in row)
        cells = (f"<{tag}{s}>{_safe(cell)}</{tag}>" for cell, s in zip(row, styles, strict=True))
        yield f"<tr>{''.join(cells)}</tr>"
    yield "</table>"
    yield "</body></html>"


def _section(report: Report, finding: Finding) -> str:
    heading, reason, *rest = map(_safe, text.details(report, finding))
    lines = "\n".join(rest)
    return (
        f'<section class="finding"><h2>{heading}</h2><p>{reason}</p>'
        f"<div>{picture(finding, report.settings)}<pre>{lines}</pre></div>"
        f"{_framed(stepper(finding, report.settings))}</section>"
    )


def _framed(page: str | None) -> str:
    if page is None:
        return ""
    frame = f'<iframe title="the route" sandbox="allow-scripts" srcdoc="{escape(page)}"></iframe>'
    return f"<details><summary>Step through the route</summary>{frame}</details>"


def _safe(words: str) -> str:
    return escape(printable(words))
