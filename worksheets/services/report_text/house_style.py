"""What a team keeps for all its reports: standard texts and an outline."""

from acoustics.core.text import Text
from worksheets.models import Project, StandardText, Team, User
from worksheets.models.report_text import outline_of
from worksheets.services.access import Right
from worksheets.services.changes import Refused, changing
from worksheets.services.report_text import sections

MOST_TEXTS = 100


def save_text(user: User, standard: StandardText, name: str, text: str) -> None:
    with changing(user, standard.team) as log:
        others = standard.team.standard_texts.exclude(pk=standard.pk)
        if others.filter(name=name).exists():
            raise Refused(Text("Another standard text has this heading."))
        if others.count() >= MOST_TEXTS:
            raise Refused(Text("A team can have {most} standard texts.", most=MOST_TEXTS))
        standard.name, standard.text = name, text
        standard.save()
        log.record("standard-text", standard.team, new=name)


def delete_text(user: User, standard: StandardText) -> None:
    with changing(user, standard.team) as log:
        standard.delete()
        log.record("standard-text-gone", standard.team, new=standard.name)


def keep_outline(user: User, team: Team, project: Project | None) -> None:
    """The project's order, headings and hiding, but none of its text. None is the usual outline."""
    with changing(user, team, Right.SHARE) as log:
        team.outline = [
            {"key": section.key, "name": section.name, "hidden": section.hidden}
            for section in (outline_of(project) if project else ())
        ]
        team.save(update_fields=["outline"])
        log.record("outline", team)


def use_outline(user: User, project: Project) -> None:
    """A new section with the heading of a standard text starts with that text."""
    team = project.team
    if team.outline:
        texts = {standard.name: standard.text for standard in team.standard_texts.all()}
        entries = [entry | {"text": texts.get(entry["name"], "")} for entry in team.outline]
        sections.follow(user, project, entries)
