"""Annual flood peaks from a table, an agency's file or a dated series."""

import re
from dataclasses import replace

from damrisk.errors import InputError, warn
from damrisk.formats import dates, headers, nrfa, series, text, times, usgs, workbook
from damrisk.formats.cells import Cells, is_missing, quoted
from damrisk.formats.options import NO_OPTIONS, Column, ReadOptions
from damrisk.formats.record import (
    GREATER_THAN,
    LATEST_YEAR,
    LESS_THAN,
    Peak,
    PeakRecord,
    assemble,
    water_years,
)
from damrisk.formats.source import Source
from damrisk.units import DISCHARGE, System

__all__ = ["PeakRecord", "read_peaks"]


def _optional(name: str, aliases: str) -> Column:
    return Column(name, required=False, aliases=tuple(aliases.split()), kind="date")


_PEAK_NAMES = (
    "peak peaks peak_va peakflow peakdischarge max maximum maxima amax ams qmax qp qpeak hq "
    "hochwasser hochwasserabfluss spitzenabfluss scheitelabfluss abflussspitze jahresmaximum "
    "hochstabfluss jahreshochwasser pointe maximal qix colmo massima picco"
)
# None but the discharge is parsed by its kind; "date" keeps them out of the decimal mark's proof.
_COLUMNS = (
    Column("discharge", DISCHARGE, aliases=tuple(_PEAK_NAMES.split())),
    _optional(
        "water_year",
        "water_year water_yr wy hydrological_year hydrologic_year wasserjahr abflussjahr "
        "hydrologisches_jahr annee_hydrologique anno_idrologico",
    ),
    _optional("year", "year years yr calendar_year jahr annee an anno"),
    _optional("month", "month monat mois mese"),
    _optional("day", "day tag jour giorno"),
    replace(times.DATE, aliases=("peak_dt", "peak_date", "date_of_peak")),
    times.TIME,
    _optional("codes", "peak_cd peak_code peak_codes qualification_code qualification_codes code"),
    _optional("station", "site_no site station_id station_no station_number"),
)
# In a USGS series, parameter 00060 is the discharge in cfs, and statistic 00003 the daily mean.
_USGS_SERIES = re.compile(r"^agency_cd\t.*$", re.MULTILINE)
_USGS_FLOW = re.compile(r"\d+_00060(_00003)?")
_PARTIAL_DATE = re.compile(r"(\d{4})(?:-(0\d|1[0-2])(?:-00)?)?", re.ASCII)


def read_peaks(
    data: bytes,
    system: System,
    options: ReadOptions = NO_OPTIONS,
    *,
    water_year_start_month: int = 10,
    duration_days: float | None = None,
) -> PeakRecord:
    """Read a table, a USGS RDB or WATSTORE file, an NRFA .AM file, or a daily or finer series.

    A series gives the maximum of each water year, or the largest mean over `duration_days`.
    """
    if water_year_start_month not in range(1, 13):
        raise InputError("`water_year_start_month` must be from 1 to 12")
    if duration_days is not None and not 0 < duration_days <= 365:
        raise InputError("`duration_days` must be above 0 and at most 365")
    start_month = int(water_year_start_month)
    content = "" if workbook.is_workbook(data) else text.decode(data)
    if nrfa.is_am(content):
        record, own_month = nrfa.read_am(content, options.date_order)
    elif usgs.is_watstore(content):
        record, own_month = usgs.read_watstore(content), usgs.START_MONTH
    else:
        source = _source(data, content, system, options)
        if source.cells["discharge"].header.lower() != "peak_va":
            return _from_table(source, start_month, duration_days)
        _as_usgs(source)
        source.cells.pop("time_h", None)
        record, own_month = _from_table(source, usgs.START_MONTH, None), usgs.START_MONTH
    if duration_days is not None:
        raise InputError("`duration_days` needs a daily or hourly series; this file holds peaks")
    if start_month not in (own_month, usgs.START_MONTH):
        warn(
            "input-ignored",
            f"`water_year_start_month` was ignored: the file's years begin in month {own_month}.",
        )
    return record


def _source(data: bytes, content: str, system: System, options: ReadOptions) -> Source:
    header = _USGS_SERIES.search(content[:100_000])
    flows = [name for name in header[0].split("\t") if _USGS_FLOW.fullmatch(name)] if header else []
    if not flows:
        return Source(data, _COLUMNS, system, options)
    wanted = [replace(_COLUMNS[0], aliases=tuple(flows)), *_COLUMNS[1:]]
    source = Source(data, wanted, system, options)
    _as_usgs(source)
    cells = source.cells["discharge"]
    # USGS writes a word, such as Ice or Eqp, for a missing value.
    texts = ["" if cell.isalpha() or cell == "***" else cell for cell in cells.texts]
    source.cells["discharge"] = replace(cells, texts=texts)
    return source


def _as_usgs(source: Source) -> None:
    """The format fixes the unit and the decimal mark, whatever its long preamble mentions."""
    source.system = "us"
    source.options = replace(source.options, decimal=source.options.decimal or ".")
    source.layout = replace(source.layout, above=[])


def _from_table(source: Source, start_month: int, duration_days: float | None) -> PeakRecord:
    station = usgs.one_station(source.cells["station"].texts) if "station" in source.cells else None
    _check_single_column(source)
    codes = _codes(source)
    flow = source.numbers("discharge")
    years = _stated_years(source)
    if years is None:
        _join_date(source)
        moments = _series_moments(source)
        if moments is not None:
            peaks = series.annual_maxima(moments, flow, source.rows, start_month, duration_days)
            return assemble(peaks, station, duration_days)
        years = _dated_years(source, start_month)
    _check_not_means(source)
    if duration_days is not None:
        warn(
            "duration-assumed",
            f"The file has one value a year; each was taken as a {duration_days:g}-day mean.",
        )
    peaks = [Peak(*each) for each in zip(source.rows, flow.tolist(), years, codes, strict=True)]
    return assemble(peaks, station, duration_days)


def _check_single_column(source: Source) -> None:
    """Under a title, "1950,12" is more likely a year and a peak than a decimal."""
    cells = source.cells["discharge"]
    alone = len(source.layout.header.cells) == 1 and source.options.decimal is None
    if alone and all(re.match(r"(1[89]|20)\d\d,", cell) for cell in cells.texts):
        raise cells.refusal(0, 'looks like a year and a peak; add the header "year,peak"')


def _check_not_means(source: Source) -> None:
    words = set(headers.words(source.cells["discharge"].header))
    if "discharge" in source.options.columns or words.intersection(_PEAK_NAMES.split()):
        return
    if words & {"mean", "mittlerer", "moyen", "media", "daily", "hourly", "journalier"}:
        raise InputError(
            f"row {source.layout.header.number}, column {quoted(source.cells['discharge'].header)} "
            "holds means, but not as a dated daily or hourly series; add the dates, or choose the "
            "column as `discharge` in `columns` if it does hold annual maxima"
        )


def _codes(source: Source) -> list[tuple[str, ...]]:
    """Each row's USGS codes. A "<" or ">" is taken off the discharge and becomes one."""
    codes: list[tuple[str, ...]] = [()] * len(source.rows)
    if cells := source.cells.get("codes"):
        # A spreadsheet that takes the comma for a decimal mark turns "2,7" into 2.7.
        read = [() if is_missing(c) else usgs.codes(c.replace(".", ",")) for c in cells.texts]
        named = "codes" in source.options.columns or cells.header.lower().startswith("peak")
        if named and None in read:
            raise cells.refusal(read.index(None), "is not a USGS peak code; correct or remove it")
        if named:
            codes = [each or () for each in read]
        else:
            warn(
                "column-ignored",
                f"The column {quoted(cells.header)} was ignored. If it holds USGS peak codes, "
                'name it "peak_cd" or choose it as `codes` in `columns`.',
            )
    cells = source.cells["discharge"]
    texts = list(cells.texts)
    for index, cell in enumerate(texts):
        if cell.startswith(("<", ">")) and cell[1:].strip():
            codes[index] += (LESS_THAN if cell[0] == "<" else GREATER_THAN,)
            texts[index] = cell[1:].strip()
    source.cells["discharge"] = replace(cells, texts=texts)
    return codes


def _stated_years(source: Source) -> list[int | None] | None:
    """The file's own years, unless they repeat and there are dates to go by."""
    cells = source.cells.get("water_year") or source.cells.get("year")
    if cells is None:
        return None
    dated = {"date", "month", "time_h"} & source.cells.keys()
    if dated and len(set(cells.texts)) < len(cells.texts):
        return None
    if "water_year" not in source.cells and "month" in source.cells:
        return None
    return [_year(cells, index) for index in range(len(cells.texts))]


def _year(cells: Cells, index: int) -> int:
    pattern = r"(?:WY ?)?(\d{1,5})(?:[.,]0{1,2})?|(\d{4}) ?[-/–] ?(\d\d|\d{4})"
    found = re.fullmatch(pattern, cells.texts[index], re.ASCII | re.IGNORECASE)
    if found and found[1]:
        return int(found[1])
    if found and str(int(found[2]) + 1).endswith(found[3]):
        return int(found[2]) + 1
    raise cells.refusal(index, "is not a year; write it as 1987 or 1986/87")


def _join_date(source: Source) -> None:
    """Make one date of separate columns for year, month and day."""
    cells = source.cells
    if "date" in cells or "month" not in cells or "year" not in cells:
        return
    days = cells["day"].texts if "day" in cells else [""] * len(source.rows)
    texts = [
        f"{year}-{dates.month_named(month) or month:0>2}-{day:0>2}"
        for year, month, day in zip(cells["year"].texts, cells["month"].texts, days, strict=True)
    ]
    cells["date"] = Cells("year, month, day", source.rows, texts)


def _series_moments(source: Source) -> dates.Moments | None:
    if cells := source.cells.get("date"):
        if any(map(_PARTIAL_DATE.fullmatch, cells.texts)):
            return None
        # An annual peak's time of day is often missing, and does not matter.
        days = source.moments("date")
        if not series.is_series(days):
            return None
        return times.timestamps(source) if "time_h" in source.cells else days
    moments = times.timestamps(source)
    if moments is None and (cells := source.cells.get("time_h")):
        raise cells.refusal(
            0, "is a time with no date; give annual peaks by year, or a series with its dates"
        )
    return moments if moments is not None and series.is_series(moments) else None


def _dated_years(source: Source, start_month: int) -> list[int | None]:
    cells = source.cells.get("date") or source.cells.get("time_h")
    if cells is None:
        if cells := source.cells.get("water_year") or source.cells.get("year"):
            return [_year(cells, index) for index in range(len(cells.texts))]
        return [None] * len(source.rows)
    partial = [_PARTIAL_DATE.fullmatch(cell) for cell in cells.texts]
    if late := [at for at, found in enumerate(partial) if found and int(found[1]) > LATEST_YEAR]:
        raise cells.refusal(late[0], "looks like a date stored as a number; write it as 1987-04-30")
    whole = [index for index, found in enumerate(partial) if not found]
    dated = Cells(cells.header, [cells.rows[i] for i in whole], [cells.texts[i] for i in whole])
    moments = dates.moments(dated, source.options.date_order)
    years = iter(water_years(moments, start_month).tolist())
    return [
        usgs.water_year(int(found[1]), int(found[2] or 0), start_month) if found else next(years)
        for found in partial
    ]
