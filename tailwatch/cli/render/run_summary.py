"""A run's summary, for a person."""

from collections import Counter
from collections.abc import Iterator

from tailwatch.cli.render.table import TABLE_WIDTH
from tailwatch.pipeline.run_log import RunLog, fold_notes
from tailwatch.text import counted, printable, wrapped

_LINES_PER_CODE = 15
_LEVELS = {"error": "error", "warning": "warning", "info": "note"}


def summary_lines(report: RunLog) -> Iterator[str]:
    counts = report.counts
    outcome = "done in part" if report.partial else "done"
    name = f"Run {report.run_id}" if report.would is None else "Dry run, which changed nothing,"
    yield f"{name} {outcome} in {report.timings['total']:.1f} s: {report.database}"
    through = f", measured through {report.latest}" if report.latest else ""
    yield f"  Watching  {counts['series']:,} series, {counted(counts['pairs'], 'pair')}{through}"
    work = [("new_prices", "new value"), ("fits", "GARCH fit"), ("rows", "row")]
    if any(counts[key] for key, _ in work) or counts["rows_thinned"]:
        thinned = f"; {counts['rows_thinned']:,} thinned" * bool(counts["rows_thinned"])
        stored = ", ".join(counted(counts[key], noun) for key, noun in work)
        label = "Stored" if report.would is None else "To store"
        yield f"  {label:8}  {stored} of measures{thinned}"
    else:
        yield "  Stored    nothing: already up to date"
    yield (
        f"  Events    {counts['events_raised']:,} new, {counts['events_open']:,} open, "
        f"{counts['events']:,} in all history; {counted(counts['lopsided'], 'lopsided tail')}"
    )
    seen = f", {counts['alerts_acknowledged']:,} acknowledged" * bool(counts["alerts_acknowledged"])
    sent = f"; {counted(counts['notices_sent'], 'notice')} sent" if counts["notices_sent"] else ""
    yield (
        f"  Alerts    {counts['alerts_raised']:,} new, {counts['alerts_open']:,} open{seen}, "
        f"{counts['alerts']:,} in all history{sent}"
    )
    yield from _note_lines(report)
    if report.would is not None:
        yield "It would"
        yield from (_labelled(verb, what) for verb, what in report.would)
        if not any(verb == "send" for verb, _ in report.would):
            yield _labelled("send", "nothing")


def _note_lines(report: RunLog) -> Iterator[str]:
    for level, label in _LEVELS.items():
        seen: Counter[str] = Counter()
        for note in fold_notes([note for note in report.notes if note.level == level]):
            seen[note.code] += 1
            if level == "error" or seen[note.code] <= _LINES_PER_CODE:
                yield _labelled(label, note.message)
        for code, count in seen.items():
            if level != "error" and count > _LINES_PER_CODE:
                more = f"{count - _LINES_PER_CODE:,} more of the kind '{code}'"
                yield _labelled(label, f"{more}: the dashboard's Health page has them all.")


def _labelled(label: str, message: str) -> str:
    return wrapped(printable(message), TABLE_WIDTH, f"  {label:<10}")
