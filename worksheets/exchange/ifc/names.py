"""What a space's name says: its likely use, whether it is a room at all, and its dwelling."""

import re
from collections import Counter, defaultdict

from worksheets.exchange.ifc.building import Space

# The first that fits. A living room with its kitchen is a living room, and a bed outranks both.
_USES = {
    "bedroom": r"\bsov|hovedsov|barnerom|gjesterom|bed ?room|\bbed\b|guest ?room|schlaf|"
    r"kinderzimmer|slaapkamer|makuuhuone|\bmh\b|svefn|chambre|dormitorio|спальн|\bhybel",
    "living-room": r"stue|stova|opphold|ophold|allrom|allrum|alrum|vardagsrum|living|lounge|"
    r"dining room|family room|wohnen|wohnzimmer|wohnraum|esszimmer|woonkamer|olohuone|\boh\b|"
    r"stofa|séjour|гостин",
    "kitchen": r"kjøk|kjok|køkken|\bkök\b|\bkjk?\b|kitchen|küche|kueche|kochen|keuken|keittiö|"
    r"eldhús|cuisine|кухн",
    "bathroom": r"\bbad(?:\b|e|r|k)|bath|\b(?:hc)?wc\b|toal|toilet|restroom|dusj|dusch|shower|"
    r"vaskerom|våtrom|kylpy|\bkph\b|с/у|ванн",
    "stair": r"trapp|stair|trepp|\btrap\b|porras|лестн",
    "classroom": r"klasser[ou]m|class ?room|undervisning|klassenz|seminar",
    "lecture-hall": r"auditori|forelesning|lecture|hörsaal",
    "meeting-room": r"møter|mötesrum|møde|meeting|conference|konferan|besprech|vergader",
    "office": r"kontor|office|b(?:ü|ue)ro|kantoor|toimisto|кабинет",
    "ward": r"sengerom|pasientrom|patient ?room|\bward\b",
    "hotel-room": r"hotel",
    "restaurant": r"restaurant|kantine|spisesal|canteen",
    "corridor": r"\bgang\b|korridor|corridor|\bhall(?:way)?\b|entr[eéy]|foyer|lobby|vindfang|"
    r"\bvf\b|flur|diele|\bhal\b|overloop|eteinen|коридор|прихож|холл|тамбур",
    "other": r"bod\b|\blager|förråd|depot|stor(?:age|e)\b|closet|utility|abstell|berging|tekn|"
    r"techn|dachboden|attic|kaldloft|garderobe|varasto|кладов",
}
_OUTDOOR = re.compile(
    r"bal[ck]on|\baltan|terr?ass?e?\b|terrace|terras|veranda|loggia|svalgang|loftgång|parveke|"
    r"\bpatio|\bporch|\bdeck\b|carport|\broof\b|\btak\b|\bdach\b|\bdak\b|uteplass|uteareal|"
    r"gårdsrom|courtyard|балкон|лоджи|террас"
)
_SERVICE = re.compile(
    r"sjakt|schakt|skakt|schacht|shaft|\bheis|\bhiss\b|elevator|\blift\b|aufzug|\briser|\bduct\b|"
    r"\bvoid\b|luftraum|open to below|plenum|parker|parking|stellpl|gara[gs]j?e|"
    r"гараж|шахт|meterkast"
)
_DWELLING = re.compile(
    r"\b[HULK]\d{4}\b|\b(?:leil(?:ighet)?|lgh|lägenhet|lejlighed|bolig|boenhet|apartment|apt|flat|"
    r"unit|dwelling|wohnung|asunto)\b\.? ?[A-Z]?-?\d+(?:\.\d+)?[A-Z]?\b",
    re.IGNORECASE,
)
_PREFIX = re.compile(r"(.+)[.\-_/ ]\w+$|([A-Z]+)\d+$")
_LIVED_IN = {"bedroom", "living-room", "kitchen"}


def likely_use(name: str) -> str:
    name = _words(name)
    return next((use for use, pattern in _USES.items() if re.search(pattern, name)), "")


def sounds_outdoor(name: str) -> bool:
    """True of "Balkong", but not of "Stue med balkong"."""
    return bool(_OUTDOOR.search(_words(name))) and not likely_use(name)


def sounds_like_service(name: str) -> bool:
    return bool(_SERVICE.search(_words(name))) and likely_use(name) in ("", "other")


def _words(name: str) -> str:
    return re.sub(r"[\d_]+", " ", name.lower())


def name_dwellings(spaces: list[Space], groups: list[tuple[str, list[str]]]) -> None:
    """From zones and enclosing spaces, given as a name and its members, or else from names."""
    by_guid = {space.guid: space for space in spaces}
    # The smallest group wins: a flat is also part of its fire cell and its stair.
    for name, guids in sorted(groups, key=lambda group: len(group[1])):
        members = [by_guid[guid] for guid in guids if guid in by_guid]
        named = _DWELLING.search(name)
        if name and (named or _is_one_home(members)):
            for space in members:
                space.dwelling = space.dwelling or (named[0] if named else name)
    for space in spaces:
        if not space.dwelling and (named := _DWELLING.search(space.title.replace("_", " "))):
            space.dwelling = named[0]
    if not any(space.dwelling for space in spaces):
        _name_by_prefix(spaces)


def _name_by_prefix(spaces: list[Space]) -> None:
    """A101 and B101, or 2.1.3 and 2.2.3, where each prefix holds one home."""
    groups = defaultdict(list)
    for space in spaces:
        if found := _PREFIX.match(space.name):
            groups[found[1] or found[2]].append(space)
    homes = {prefix: members for prefix, members in groups.items() if _is_one_home(members)}
    if len(homes) > 1:
        for prefix, members in homes.items():
            for space in members:
                space.dwelling = prefix


def _is_one_home(spaces: list[Space]) -> bool:
    uses = Counter(space.use for space in spaces)
    return len(_LIVED_IN & set(uses)) > 1 and uses["kitchen"] < 2 and uses["living-room"] < 3
