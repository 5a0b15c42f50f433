"""From a vendor's file to dated values."""

import hashlib
from pathlib import Path

import polars as pl

from tailwatch.config.sources import ReadOptions
from tailwatch.errors import InputError
from tailwatch.pipeline.observations import Failure, Fetched, Observations


def read_file(path: Path, options: ReadOptions | None = None) -> Fetched:
    options = options or ReadOptions()
    series, failures = [], []
    try:
        content = path.read_bytes()
        table = pl.read_csv(content, infer_schema=False)
        date, *columns = table.columns
        table = table.select(pl.col(date).str.to_date(), pl.exclude(date).cast(pl.Float64))
    except (OSError, pl.exceptions.PolarsError) as error:
        raise InputError(f"{path}: {error}") from None
    for column in columns:
        name = column if len(columns) > 1 else options.name or path.name.split(".")[0]
        name = options.rename.get(name, name)
        rows = table.select(date, column).fill_nan(None).drop_nulls().unique(date).sort(date)
        if rows.is_empty():
            failures.append(Failure(name, f"{path}: {name} has no values"))
            continue
        dates, values = rows[date].to_numpy(), rows[column].to_numpy()
        kind = options.kind or "prices"
        series.append(Observations(name, dates, values, kind, options.kind is not None))
    digests = {str(path): hashlib.sha256(content).hexdigest()}
    return Fetched(str(path), digests, tuple(series), tuple(failures))
