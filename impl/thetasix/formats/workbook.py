"""Excel workbooks. openpyxl gives the cells, and a sheet is then read as any other table."""

import csv
import io
import warnings
import zipfile
from dataclasses import replace
from typing import Any

from thetasix.formats.limits import MAX_BYTES
from thetasix.formats.numerals import shown
from thetasix.formats.pointfile import PointFile
from thetasix.formats.source import Source
from thetasix.formats.table import read_table
from thetasix.model.errors import InputError


def is_workbook(source: Source) -> bool:
    data = source.data
    return isinstance(data, bytes) and data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def read_workbook(source: Source) -> PointFile:
    sheets = _sheets(source)
    if (page := source.options.page) is not None:
        if not 1 <= page <= len(sheets):
            raise source.error(f"there is no sheet {page}: it has {len(sheets)}")
        return read_table(sheets[page - 1])
    filled = [sheet for sheet in sheets if sheet.text.strip()]
    if len(filled) <= 1:
        return read_table(filled[0]) if filled else PointFile(source, ([], []))
    with_points = list(filter(_has_points, filled))
    if len(with_points) != 1:
        problem = f"{len(with_points) or 'none'} of its {len(sheets)} sheets can be read as points"
        raise source.error(f"{problem}: choose one with --page N (from 1)")
    with_points[0].warn("the other sheets are left out; --page N chooses another")
    return read_table(with_points[0])


def _has_points(sheet: Source) -> bool:
    try:
        with sheet.attempt(quiet=True):
            return bool(read_table(sheet))
    except InputError:
        return False


def _sheets(source: Source) -> list[Source]:
    openpyxl = source.library("openpyxl", "a workbook")
    file = io.BytesIO(source.data if isinstance(source.data, bytes) else b"")
    try:
        is_too_large = sum(part.file_size for part in zipfile.ZipFile(file).filelist) > MAX_BYTES
        with warnings.catch_warnings(action="ignore"):
            book = None if is_too_large else openpyxl.load_workbook(file, True, data_only=True)
            texts = {sheet.title: _text(sheet) for sheet in (book.worksheets if book else ())}
    except MemoryError:
        raise
    except Exception:  # openpyxl lets out the errors of zip, XML and its own descriptors
        raise source.error("not a valid .xlsx workbook") from None
    if is_too_large:
        raise source.error(f"larger than the limit of {MAX_BYTES >> 20} MiB")
    options = replace(source.options, separator=";")
    return [
        Source(text, source.name + f", sheet {shown(title)}" * (len(texts) > 1), options)
        for title, text in texts.items()
    ]


def _text(sheet: Any) -> str:
    """A line for each row, so that a message's line is the sheet's row."""
    sheet.reset_dimensions()  # some programs state them wrongly
    rows = [
        ["" if value is None else " ".join(str(value).splitlines()) for value in row]
        for row in sheet.iter_rows(values_only=True)
    ]
    used = sorted({at for row in rows for at, cell in enumerate(row) if cell})
    width = used[-1] + 1 if used else 0
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows((row + [""] * width)[:width] for row in rows)
    return text.getvalue()
