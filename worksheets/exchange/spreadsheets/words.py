"""What the words of a header say, in Norwegian or English, however they are spaced and cased."""

import re
import unicodedata
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

LONGEST_HEADER = 160
# Spellings, as `folded` gives them, of each idea. Several ideas in one word are joined by "+".
_SPELLINGS = {
    "room": "room rooms space rom rum rommet",
    "name": "name navn betegnelse id label description beskrivelse",
    "number": "number nummer nr no num n code kode ref",
    "room+number": "romnr roomno romid roomid",
    "count": "count antall ant quantity qty stk pcs numberof noof nof passes passeringer",
    "building": "building bygg bygning blokk block hus",
    "floor": "floor storey story etasje etg plan floorlevel",
    "dwelling": "dwelling apartment flat leilighet leil bolig boenhet bruksenhet",
    "use": "use usage used purpose occupancy function bruk bruks brukes bruksomrade formal "
    "funksjon anvendelse benyttelse",
    "type": "type kind category kategori art",
    "volume": "volume volum volumet luftvolum romstorrelse vol v",
    "reverberation": "reverberation reverb etterkl etterklang etterklangs efterklangs "
    "klangtid romklang rt rt60 t t60 t30 t20",
    "limit": "limit grense grenseverdi",
    "requirement": "requirement krav",
    "class": "class klasse",
    "angle": "angle vinkel",
    "facade": "facade facades fasade fasader fasaden fasadens",
    "direction": "direction orientation facing retning himmelretning orientering side",
    "source": "source kilde",
    "road": "road veg vei",
    "rail": "rail railway bane jernbane",
    "train": "train trains tog",
    "traffic": "traffic trafikk",
    "level": "level levels niva nivaa nivaer lp lpa la l",
    "noise": "noise stoy sound soundpressure lyd lydtrykk lydtrykks",
    "outdoor": "outdoor outdoors outside external exterior ute utendors utvendig lu",
    "indoor": "indoor indoors inside inne innendors innvendig li",
    "equivalent": "leq laeq lpaeq lekv laekv lpaekv eq ekv equivalent ekvivalent",
    "24h": "24h 24t 24 24hr 24hrs 24hour 24hours 24timer 24timers t24h dogn dognmiddel",
    "level+24h": "lpa24h lpa24t laeq24h laeq24t leq24h leq24t lpaeq24h lpaeq24t ldogn l24h",
    "lden": "lden den",
    "other-period": "lnight lnatt lday ldag levening lkveld lde ln ld",
    "maximum": "max maks maximum maksimal maksimalt maksimum lmax lmaks lamax lafmax lpafmax "
    "lpamax lpafmaks lafmaks lamaks l5af lp5af",
    "free": "freefield frittfelt frittfelts fritfelt frifelt frifelts ff innfallende incident",
    "2m": "2m l2m withreflection medrefleksjon medfasaderefleksjon",
    "position": "position posisjon plassering applies gjelder",
    "quantity": "metric indicator descriptor parameter malestorrelse storrelse indikator",
    "area": "area areal arealet flate surface",
    "floor+area": "gulvareal gulvflate bruksareal bra",
    "wall": "wall walls externalwall exteriorwall outerwall facadewall vegg vegger veggen veggens "
    "yttervegg ytterveggen ytterveggens fasadevegg tettvegg",
    "window": "window windows vindu vindus vinduer vinduet vinduets vinduene glazing",
    "door": "door doors dor dorer balkongdor",
    "roof": "roof tak",
    "vent": "vent ventilator airinlet ventil ventilen ventilens",
    "vent+plural": "vents ventilators airinlets ventiler ventilene",
    "rw": "rw",
    "dnew": "dnew dne",
    "lnw": "lnw",
    "ctr": "ctr",
    "c": "c",
    "rw+ctr": "rwctr ratr rtr",
    "rw+c": "rwc",
    "dnew+c": "dnewc",
    "dnew+ctr": "dneatr",
    "da": "da",
    "ia": "ia",
    "rating": "rating insulation isolation reduction isolasjon isolering reduksjon reduksjonstall "
    "demping r reductionindex",
    "aadt": "aadt adt",
    "heavy": "heavy tung tunge tungt",
    "light": "light lett lette",
    "day": "day dag",
    "evening": "evening kveld kvelds",
    "night": "night natt",
    "share": "share andel percent prosent pct",
    "speed": "speed fart hastighet fartsgrense speedlimit",
    "screened": "screened skjermet",
    "price": "price pris cost kostnad kr nok",
    "reference": "reference referanse",
    "construction": "construction konstruksjon product produkt element",
    "shape": "shape δlfs dlfs deltalfs fasadeform formkorreksjon",
    "correction": "correction korreksjon margin sikkerhetsmargin tillegg balcony balkong",
    "remark": "comment comments kommentar kommentarer note notes notat merknad merknader remarks "
    "verdict result resultat vurdering status",
    "db": "db dba",
    "m2": "m2 kvm sqm kvadratmeter squaremetres squaremeters",
    "m3": "m3 kbm kubikkmeter cubicmetres cubicmeters",
    "s": "s sek sec secs seconds sekund sekunder",
    "km/h": "kmh kmt",
    "hz": "hz",
    "each": "each per pr hver",
    "total": "total totalt totale samlet sum",
    "net": "net netto",
    "gross": "gross brutto",
    # Words that change nothing.
    "": "a as of the in at for from front ofwhich i pa av ved fra foran til herav time tid "
    "value verdi calculated beregnet chosen valgt aweighted aveid vehicles kjoretoy own egen "
    "plus pluss text tekst 2307 1923 0719 kl",
}
_IDEAS = {
    spelling: frozenset(filter(None, ideas.split("+")))
    for ideas, spellings in _SPELLINGS.items()
    for spelling in spellings.split()
}
_LONGEST_SPELLING = max(map(len, _IDEAS))
_LETTERS = str.maketrans({"ø": "o", "Ø": "O", "æ": "ae", "Æ": "Ae", "%": " percent ", "#": " nr "})
_WORD = re.compile(r"\d+|[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[^\W\d_]+")
_ASIDES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"\b(in[ck]l\w*\.?|with|med) (vindu\w*|windows?)|windows included", ""),
        (r"\b(in[ck]l\w*\.?) (facade |fasade)?refle\w+", " 2m "),
        (r"\b(e[kx][sc]+l\w*\.?|without|uten) (facade |fasade)?refle\w+", " freefield "),
        (r"\bdb ?\(a\)|\bre\.? 20 ?[uμ]pa", " dB "),
        # A vent in a wall is a vent, and no wall.
        (r"\b((ytter)?vegg|vindu|spalte|lufte|(frisk|ute|til)luft)s?(?=ventil)", ""),
        (r"\b(wall|window|trickle|(fresh.)?air) (?=vent)", ""),
        (r"\b[as]_(?=fa[cs]ade|wall|vegg|window|vindu)", "area "),
        (r"(?<!\d)20[2-9]\d(?!\d)", ""),
    )
]


class Words(NamedTuple):
    ideas: frozenset[str]
    unknown: tuple[str, ...]


class Rules:
    """Each is a key, the ideas that a header must have (one of "a|b"), and those it may have."""

    def __init__(self, *rules: tuple[str, str, str]) -> None:
        self._rules = [
            (
                key,
                [set(group.split("|")) for group in needed.split()],
                {*needed.replace("|", " ").split(), *optional.split()},
            )
            for key, needed, optional in rules
        ]

    def first(self, ideas: frozenset[str]) -> str | None:
        for key, needed, allowed in self._rules:
            if ideas <= allowed and all(ideas & group for group in needed):
                return key
        return None


def ideas_within(word: str) -> set[str]:
    """What the known parts of an unknown compound say: "glassareal" is some area."""
    return {
        idea
        for spelling, ideas in _IDEAS.items()
        if len(spelling) > 4 and spelling in word
        for idea in ideas
    }


def _unaccented(text: str) -> str:
    if not text.isascii():
        text = "".join(
            one for one in unicodedata.normalize("NFKD", text) if not unicodedata.combining(one)
        )
    return text.translate(_LETTERS)


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Only the letters and digits, in lower case and without accents."""
    return re.sub(r"[\W_]", "", _unaccented(text).lower())


@lru_cache(maxsize=4096)
def words_of(header: str) -> Words:
    """Split into the fewest known spellings, leaving as little as possible unknown.

    Spellings may run across spaces and commas ("Dn,e,w") or stand inside a word ("vindusareal"),
    but one of one or two letters must be whole words.
    """
    text = _unaccented(header[:LONGEST_HEADER])
    for pattern, replacement in _ASIDES:
        text = pattern.sub(replacement, text)
    words = [word.lower() for word in _WORD.findall(text)]
    letters = "".join(words)
    starts = dict(zip(accumulate(map(len, words), initial=0), [*words, ""], strict=True))
    # For each place, the best reading of the rest: its cost, ideas and unknown words.
    best: dict[int, tuple[int, frozenset[str], tuple[str, ...]]] = {
        len(letters): (0, frozenset(), ())
    }
    for start in reversed(range(len(letters))):
        readings = []
        if word := starts.get(start):
            cost, ideas, unknown = best[start + len(word)]
            readings.append((cost + 100 * len(word), ideas, (word, *unknown)))
        for end in range(start + 1, min(start + _LONGEST_SPELLING, len(letters)) + 1):
            meant = _IDEAS.get(letters[start:end])
            whole = start in starts and end in starts
            if meant is not None and end in best and (whole or end - start > 2):
                cost, ideas, unknown = best[end]
                readings.append((cost + 1, ideas | meant, unknown))
        if readings:
            best[start] = min(readings, key=lambda reading: reading[0])
    return Words(*best[0][1:])
