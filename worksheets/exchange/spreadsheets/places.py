"""Buildings, storeys, dwellings and sides, as headings, headers and sheets' names spell them."""

import re
from functools import lru_cache

from worksheets.exchange.spreadsheets.words import folded

PLACE = ("building", "floor", "dwelling")
COMPASS = {
    spelling: spellings.split()[0]
    for spellings in (
        *("north n nord norr", "east e ost oest aust oster o", "west w vest vast vaster v"),
        "south s sor soer syd soder",
        *("northeast ne nordost nordaust no", "northwest nw nordvest nordvast nv"),
        *("southeast se sorost soraust sydost so", "southwest sw sorvest sydvest sydvast sv"),
    )
    for spelling in spellings.split()
}
_ORDINALS = {
    word: str(number)
    for number, words in enumerate(
        (
            *("første fyrste första first", "andre annen anden andra second", "tredje third"),
            *("fjerde fjärde fourth", "femte fifth", "sjette sjätte sixth"),
        ),
        1,
    )
    for word in words.split()
}
_STOREY = r"(?:etasje|etg|etage|våningsplan|våning|vån|plan|sal|floor|stor[e]?y)"
_NUMBER = r"(?:\d\d?\.? ?[-–] ?\d\d?|(?<![\d.])[uk-]?\d\d?)"
_FLOOR = re.compile(
    rf"(?<![^\W_]){_STOREY}[ ._:]*(?:nr\.? ?)?({_NUMBER})(?![^\W_])"
    rf"|(?<![^\W_])({_NUMBER}|{'|'.join(_ORDINALS)})(?:st|nd|rd|th|:[ae])?[. _]*{_STOREY}\b\.?"
    rf"|^level (\d\d?)$"
    r"|\b(kjeller|kjellar|källare|kælder|basement|underetasje|sokkeletasje|loftsetasje|attic"
    r"|stueetage|stueplan|bottenvåning|ground floor)\b",
    re.IGNORECASE,
)
_NAMED = {
    key: re.compile(
        rf"(?:{words})(?:[ .:_]+(?:nr[. ]+)?|(?=\d))(\S{{1,12}}(?: \S{{1,5}})?)", re.IGNORECASE
    )
    for key, words in {
        "building": "bygg|bygning|byggnad|blokk|blok|hus|building|block|house",
        "dwelling": "leilighet|leilegheit|leil|bolig|boenhet|bruksenhet|bustad|bueining|husvære"
        "|lägenhet|lgh|lejlighed|lejl|apartment|apt|flat|dwelling|unit|enhet|seksjon",
    }.items()
}
# The Norwegian land register's number of a dwelling.
DWELLING_NUMBER = re.compile(r"[HLUK]\d{4}")
_SIDE = re.compile(r"^(?:fa[sc]ade?)?(?:mot|mod)?|(?:fa[sc]ade?n?|siden?)$")
_PARTS = re.compile(r"[,;()|/]| [-–] ")


@lru_cache(maxsize=4096)
def place_of(text: str) -> dict[str, str]:
    """What a heading such as "Bygg A, 2. etasje" names. Empty for any other text."""
    if len(text) > 80:
        return {}
    floor, rest = split_floor(text)
    place = {"floor": floor} if floor else {}
    others: list[str] = []
    for part in filter(None, (part.strip(" :.-–") for part in _PARTS.split(rest))):
        named = {key: found[1] for key, form in _NAMED.items() if (found := form.fullmatch(part))}
        if DWELLING_NUMBER.fullmatch(part):
            named = {"dwelling": part}
        elif len(part) > 2 and same_facade(part) in COMPASS:
            named = {"facade": part.split()[-1]}
        place |= named
        others += [] if named else part.split()
    return place if len(others) <= 3 else {}


def split_floor(text: str) -> tuple[str, str]:
    """The storey that a text names, and the rest of the text."""
    if not (found := _FLOOR.search(text)):
        return "", text
    floor = next(filter(None, found.groups()))
    return _ORDINALS.get(floor.lower(), floor), f"{text[: found.start()]} {text[found.end() :]}"


def floors_in(text: str) -> list[str]:
    """Each storey of "1–3" or "1, 2 og 4"; else the one that the text names."""
    floor, rest = split_floor(text)
    bare = floor if floor and not rest.strip() else text
    if span := re.fullmatch(r"(\d\d?)\.? ?[-–] ?(\d\d?)\.?", bare):
        return [str(number) for number in range(int(span[1]), int(span[2]) + 1)] or [text]
    if re.fullmatch(r"\d\d?((, | og | and | och | ?[&+] ?)\d\d?)+", bare):
        return re.findall(r"\d+", bare)
    return [text]


def same_name(name: str) -> str:
    return name.casefold()


@lru_cache(maxsize=4096)
def same_floor(name: str) -> str:
    """1, 01, 1.0, "1. etasje" and "Plan 1" are one storey."""
    floor, rest = split_floor(name)
    bare = (floor if floor and not rest.strip() else name).casefold()
    return str(int(found[1])) if (found := re.fullmatch(r"(-?\d{1,3})(\.|[.,]0+)?", bare)) else bare


@lru_cache(maxsize=4096)
def same_facade(name: str) -> str:
    """North, nord, N and "Fasade nord" are one facade."""
    letters = folded(name)
    bare = _SIDE.sub("", letters)
    return COMPASS.get(letters) or (len(bare) > 2 and COMPASS.get(bare)) or same_name(name)


def same_place(key: str, name: str) -> str:
    return same_floor(name) if key == "floor" else name.casefold()
