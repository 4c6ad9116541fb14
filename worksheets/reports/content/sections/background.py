"""What was assessed, and for whom. The site and the drawings are the consultant's to add."""

from collections import Counter
from collections.abc import Iterator

from acoustics.core.text import Symbols, Text, Wording
from worksheets.design.plans import storey_title
from worksheets.models.building.floor_plans import plans_in
from worksheets.models.projects import SOURCE_KINDS
from worksheets.models.worksheets import worksheet_kinds
from worksheets.presentation.markdown import quote
from worksheets.presentation.wording import plain
from worksheets.reports.content import phrases
from worksheets.reports.content.blocks import Draft
from worksheets.reports.content.facts import Facts


def draft(facts: Facts) -> Draft:
    section, project = Draft(), facts.project
    if not facts.lines:
        return section
    section.say(
        _purpose(facts),
        Text("The address is {address}.", address=quote("address")) if project.address else None,
        Text("The client is {client}.", client=quote("client")) if project.client else None,
    )
    section.say(_building(facts), _uses(facts), _sources(facts))
    section.say(*_model(facts))
    kinds = dict.fromkeys(one.topic for result in facts.results for one in result.other_findings)
    if kinds:
        titles = (_lowered(worksheet_kinds()[kind].title) for kind in kinds)
        section.say(
            Text("Inside the building, these are checked: {checks}.", checks=phrases.listed(titles))
        )
    section.say(Text("Other noise and other acoustic requirements are not assessed here."))
    return section


def what_is_assessed(facts: Facts) -> Text:
    rooms = phrases.rooms(len(facts.exposed or facts.lines))
    if facts.dwelling_count and all(line.room.dwelling for line in facts.lines):
        dwellings = phrases.dwellings(facts.dwelling_count)
        rooms = Text("{rooms} in {dwellings}", rooms=rooms, dwellings=dwellings)
    if not facts.sources:
        return Text("The sound conditions are assessed for {rooms}.", rooms=rooms)
    noise = phrases.noise_from(facts.sources)
    return Text("Noise from {noise} is calculated for {rooms}.", noise=noise, rooms=rooms)


def _purpose(facts: Facts) -> Text:
    if not facts.sources:
        return Text(
            "This report assesses the sound conditions in {project}.", project=quote("project")
        )
    return Text(
        "This report assesses noise from {noise} for {project}, and sets out the sound insulation "
        "that the facades must have.",
        noise=phrases.noise_from(facts.sources),
        project=quote("project"),
    )


def _building(facts: Facts) -> Text | None:
    if not facts.dwelling_count:
        return None
    rooms = [room for room in facts.project.rooms if room.dwelling]
    buildings = {room.building for room in rooms}
    storeys = {room.floor for room in rooms} - {""}
    dwellings = phrases.dwellings(facts.dwelling_count)
    if len(buildings) > 1:
        return Text(
            "It covers {dwellings} in {count} buildings.", dwellings=dwellings, count=len(buildings)
        )
    if len(storeys) > 1:
        return Text(
            "It covers {dwellings} on {count} storeys.", dwellings=dwellings, count=len(storeys)
        )
    return Text("It covers {dwellings}.", dwellings=dwellings)


def _uses(facts: Facts) -> Text:
    counts = Counter(line.room.use for line in facts.lines)
    bedrooms, living_rooms = counts.pop("bedroom", 0), counts.pop("living-room", 0)
    others = counts.total()
    parts = {
        Text("one bedroom")
        if bedrooms == 1
        else Text("{count} bedrooms", count=bedrooms): bedrooms,
        Text("one living room")
        if living_rooms == 1
        else Text("{count} living rooms", count=living_rooms): living_rooms,
    }
    named = [words for words, count in parts.items() if count]
    if others and named:
        named.append(
            Text("one other room") if others == 1 else Text("{count} other rooms", count=others)
        )
    rooms = phrases.listed(named) if named else phrases.rooms(others)
    return Text("The calculations are for {rooms}.", rooms=rooms)


def _model(facts: Facts) -> Iterator[Text]:
    plans = [plan for plan in plans_in(facts.project) if plan.is_from_model and plan.seen]
    if not plans:
        return
    yield Text("The rooms, facades and windows are measured in the architect's model.")
    if grounds := [plan.ground for plan in plans if plan.ground is not None]:
        yield Text(
            "What lies below the ground, at {height} m in the model, is left out.",
            height=max(grounds),
        )
    if any(plan.shapes.get("others") for plan in plans):
        yield Text("Spaces that are not assessed are marked so on the plans.")
    used = {room.storey_id for room in facts.project.rooms}
    if unused := [storey_title(plan.storey) for plan in plans if plan.storey.pk not in used]:
        yield Text("No room is assessed on these storeys: {names}.", names=phrases.listed(unused))


def _sources(facts: Facts) -> Text | None:
    if not any(source.name for source in facts.sources):
        return None
    titles: list[Wording] = [
        Symbols("{name} ({kind})", name=one.name, kind=_lowered(SOURCE_KINDS[one.kind]))
        if one.name
        else _lowered(one.title)
        for one in facts.sources
    ]
    return Text("The noise comes from {sources}.", sources=phrases.listed(titles))


def _lowered(title: Wording) -> str:
    words = plain(title)
    return words[:1].lower() + words[1:]
