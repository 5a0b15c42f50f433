"""How the command line shows a run: its progress, its summary and its report."""

import logging
import os
import sys
from contextlib import AbstractContextManager, closing
from dataclasses import dataclass
from pathlib import Path

from tailwatch.cli.logs import LogFormat
from tailwatch.cli.render.progress import showing_progress
from tailwatch.cli.render.run_summary import summary_lines
from tailwatch.pipeline.run_log import Progress, RunLog

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Terminal:
    log_format: LogFormat
    scheduled: bool = False

    def showing_progress(self) -> AbstractContextManager[Progress]:
        return showing_progress(bars=self._for_a_person)

    def summarise(self, report: RunLog) -> None:
        if self._for_a_person:
            _print("\n".join(summary_lines(report)))
        elif self.log_format is LogFormat.text:
            log.info("%s", "\n".join(summary_lines(report)))
        else:
            _log_fields(report, headline=next(summary_lines(report)))

    def write_report(self, address: str, path: Path) -> None:
        from tailwatch.storage.opening import open_database
        from tailwatch.web.report import write_report

        with closing(open_database(address)) as database:
            write_report(database, path)

    @property
    def _for_a_person(self) -> bool:
        return self.log_format is LogFormat.text and not self.scheduled


def _print(summary: str) -> None:
    """Print the summary. The work is stored by now, so a closed pipe or a full log only warns."""
    try:
        print(summary, flush=True)
    except OSError as error:
        log.warning("The summary could not be written: %s.", error.strerror)
        # Python would try to write it once more on leaving, and change the exit code.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _log_fields(report: RunLog, headline: str) -> None:
    for note in report.notes:
        about = {"run_id": report.run_id, "code": note.code, "subject": note.subject}
        level = logging.getLevelNamesMapping()[note.level.upper()]
        log.log(level, "%s", note.message, extra={"event": "note", "fields": about})
    fields: dict[str, object] = {
        "run_id": report.run_id,
        "status": "partial" if report.partial else "done",
        "latest": report.latest,
        "counts": report.counts,
        "timings": report.timings,
    }
    if report.would is not None:
        fields["would"] = [{"do": verb, "what": what} for verb, what in report.would]
    log.info("%s", headline, extra={"event": "finished", "fields": fields})
