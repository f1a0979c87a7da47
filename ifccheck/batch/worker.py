"""Checks one submission: `python -m ifccheck.batch.worker FOLDER SECONDS`. FOLDER holds the order."""

import faulthandler
import json
import sys
from collections import Counter
from pathlib import Path

import ifccheck
from ifccheck.batch.records import Tally
from ifccheck.errors import cause_of
from ifccheck.process_tuning import prepare_process
from ifccheck.status import Status
from ifccheck.text import printable

ORDER, TALLY, REPORTS = "order.json", "tally.json", "reports"
_GRACE_SECONDS = 10


def carry_out(folder: Path) -> None:
    order = json.loads((folder / ORDER).read_bytes())
    try:
        report = ifccheck.check(order["models"], out=folder / REPORTS, **order["options"])
    except Exception as error:
        tally = Tally(error=printable(cause_of(error)))
    else:
        statuses = Counter(result.status for result in report.results if not result.waived)
        tally = Tally(
            verdict=report.verdict,
            code=report.code,
            fails=statuses[Status.FAIL],
            reviews=statuses[Status.REVIEW],
            not_checked=statuses[Status.NOT_CHECKED],
        )
    (folder / TALLY).write_text(tally.model_dump_json(), encoding="utf-8")


if __name__ == "__main__":
    # A worker whose batch was killed must not hang on for ever.
    faulthandler.dump_traceback_later(float(sys.argv[2]) + _GRACE_SECONDS, exit=True)
    prepare_process()
    carry_out(Path(sys.argv[1]))
