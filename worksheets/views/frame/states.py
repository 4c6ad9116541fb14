"""What the side bar and the front page say of the rooms, the design and the report."""

from acoustics.core.text import Symbols, Text
from acoustics.rules.verdicts import Verdict
from worksheets.services.progress.standing import Standing
from worksheets.views.frame.menus import State


def of_rooms(standing: Standing) -> State:
    counts, total = standing.counts, len(standing.results)
    if not total:
        return State("0")
    if count := counts[Verdict.FAIL]:
        to_do = Text("Rooms that do not meet their limits: {count}.", count=count)
        return State(
            Text("{count} not met", count=count), "fail", to_do, "?show=failing&sort=margin"
        )
    if count := counts[Verdict.INCOMPLETE]:
        to_do = Text("Rooms that lack an input: {count}.", count=count)
        return State(
            Text("{count} incomplete", count=count), "incomplete", to_do, "?show=incomplete"
        )
    if count := counts[Verdict.UNPROVEN]:
        return State(Text("{count} not shown", count=count), "unproven")
    if count := counts[Verdict.PASS]:
        return State(Text("{count} met", count=count), "pass")
    return State(str(total))


def of_doubts(standing: Standing) -> State | None:
    if not (count := standing.rooms_in_doubt):
        return None
    to_do = Text("Rooms with an open doubt: {count}. Mend the input or give a reason.", count=count)
    return State(
        Text("1 room") if count == 1 else Text("{count} rooms", count=count), "unproven", to_do
    )


def of_alternatives(standing: Standing) -> State:
    return State(str(len(standing.project.alternatives) or ""))


def of_text(standing: Standing) -> State | None:
    if any(section.text and not section.hidden for section in standing.project.sections):
        return State(Text("written"))
    if standing.report.latest:
        return None
    return State("", to_do=Text("Describe the site in the report, and add a picture of it."))


def of_report(standing: Standing) -> State:
    latest = standing.report.latest
    if latest is None:
        return State(Text("not issued"), "", Text("Read the draft, and issue the report."))
    to_do: Text = Symbols("{letter}: {words}.", letter=latest.letter, words=latest.words)
    if latest.is_sent_back:
        return State(Text("{letter} sent back", letter=latest.letter), "fail", to_do)
    if latest.project_version != standing.project.version:
        to_do = Text("The project has changed since revision {letter}.", letter=latest.letter)
        return State(Text("{letter} outdated", letter=latest.letter), "unproven", to_do)
    if latest.is_approved:
        return State(Text("{letter} approved", letter=latest.letter), "pass")
    return State(Text("{letter} waiting", letter=latest.letter), "unproven", to_do)
