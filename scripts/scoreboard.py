"""Writes docs/reproductions.md, and the README's counts, from the claims in the kept reports.

With --check it writes nothing, and fails if either is out of date.
"""

import argparse
import re
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent


class Paper(NamedTuple):
    authors: str
    solver: str
    method_page: str
    reports: tuple[str, ...]


class Claim(NamedTuple):
    sentence: str
    stated: str
    evidence: str
    verdict: str


PAPERS = (
    Paper("Bożejko, Kacprzak and Wodecki", "cage-sa", "cage-sa", ("gpu/speedup", "gpu/backends")),
    Paper("Karabulut and İnceoğlu", "dblf-ga", "dblf", ("dblf",)),
    Paper("Dorband, Mumford and Wang", "gsa", "gsa", ("guillotine",)),
    Paper("Chandu, after Li, Zhao and Zhang", "best-match-ga", "best-match-ga", ("mixed-bins", "mapreduce")),
    Paper("Gonçalves and Resende", "brkga", "brkga", ("brkga",)),
)
OUTCOMES = ("reproduced", "not reproduced", "not run")
OUTCOME_OF = {
    "holds": "reproduced",
    "does not hold": "not reproduced",
    "not shown": "not reproduced",
    "not run": "not run",
}

INTRODUCTION = """\
# What reproduces

Each line is a [claim](claims.md) in a paper's experiment, with the verdict of its kept report. `scripts/scoreboard.py` writes this page.

- Where a paper leaves a choice open, a claim may stand once for each reading. So the counts are of lines, not of findings.
- A tolerance, such as "within 0.3%", is ours. A lead that is within the spread of the runs counts as not reproduced.
- Only Dorband's and Gonçalves's instances are the papers' own; the others are made by their rules.
- Bożejko's times come from a Tesla K20 and ours from an H100, which is ten years younger, and each speed-up is over one core of its own machine.
"""  # noqa: E501


def claims_in(report: str) -> list[Claim]:
    text = (ROOT / "docs/results" / f"{report}.md").read_text(encoding="utf-8")
    table = re.search(r"^\| claim \| verdict \| stated \| evidence \|\n.*\n((?:\|.*\n)+)", text, re.MULTILINE)
    if table is None:
        sys.exit(f"docs/results/{report}.md has no table of claims.")
    rows = [line[2:-2].split(" | ") for line in table[1].splitlines()]
    return [Claim(sentence, stated, evidence, OUTCOME_OF[verdict]) for sentence, verdict, stated, evidence in rows]


def row_of(*cells: object) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def page_of(claims: dict[Paper, list[Claim]]) -> str:
    lines = [INTRODUCTION, row_of("Paper", "Solver", *OUTCOMES), "|---|---|--:|--:|--:|"]
    for paper, own in claims.items():
        counts = Counter(claim.verdict for claim in own)
        solver = f"[`{paper.solver}`](methods/{paper.method_page}.md)"
        lines.append(row_of(paper.authors, solver, *(counts[outcome] for outcome in OUTCOMES)))
    for paper, own in claims.items():
        links = " and ".join(f"[{report}](results/{report}.md)" for report in paper.reports)
        lines += ["", f"## {paper.authors}", "", f"From {links}.", ""]
        lines += [row_of("Claim", "The paper", "Ours", "Verdict"), "|---|---|---|---|"]
        lines += [row_of(*claim) for claim in own]
    return "\n".join(lines) + "\n"


def with_counts(readme: str, claims: list[Claim]) -> str:
    counts = Counter(claim.verdict for claim in claims)
    words = "{} reproduced, {} not reproduced and {} not run".format(*(counts[outcome] for outcome in OUTCOMES))
    text, places = re.subn(r"\d+ reproduced, \d+ not reproduced and \d+ not run", words, readme)
    if places != 1:
        sys.exit("README.md must give the counts once.")
    return text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    is_check = parser.parse_args().check
    claims = {paper: [claim for report in paper.reports for claim in claims_in(report)] for paper in PAPERS}
    readme = ROOT / "README.md"
    everything = [claim for own in claims.values() for claim in own]
    texts = {
        ROOT / "docs/reproductions.md": page_of(claims),
        readme: with_counts(readme.read_text(encoding="utf-8"), everything),
    }
    for path, text in texts.items():
        if not is_check:
            path.write_text(text, encoding="utf-8")
        elif path.read_text(encoding="utf-8") != text:
            sys.exit(f"{path.name} is out of date; run scripts/scoreboard.py.")


if __name__ == "__main__":
    main()
