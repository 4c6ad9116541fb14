"""The words that headers are made of, in Norwegian, Swedish, Danish and English."""

# Spellings, as `folded` gives them, of each idea. Several ideas in one word are joined by "+".
SPELLINGS = {
    "room": "room rooms space rom rum rommet roms rums vaerelse lokale",
    "name": "name navn betegnelse id label description beskrivelse namn beteckning beskrivning "
    "benamning nemning skildring littera merking mark",
    "number": "number nummer nr no num n code kode ref",
    "room+number": "romnr roomno romid roomid",
    "count": "count antall ant quantity qty stk pcs numberof noof nof passes passeringer antal "
    "tal talpa mengde styck",
    "building": "building bygg bygning blokk block hus byggnad bygningen blok",
    "floor": "floor storey story etasje etg plan floorlevel etage vaning vaningsplan sal "
    "etasjeplan",
    "dwelling": "dwelling apartment flat leilighet leil bolig boenhet bruksenhet leilegheit "
    "leilighets lagenhet lagenhets lgh lejlighed lejligheds husvaere bustad bueining "
    "bostad unit enhet",
    "use": "use usage used purpose occupancy function bruk bruks brukes bruksomrade formal "
    "funksjon anvendelse benyttelse anvandning funktion foremal bruken",
    "type": "type kind category kategori art typ typen slag",
    "volume": "volume volum volumet luftvolum romstorrelse vol v volym rumfang",
    "reverberation": "reverberation reverb etterkl etterklang etterklangs efterklangs klangtid "
    "romklang rt rt60 t t60 t30 t20 efterklang",
    "limit": "limit grense grenseverdi gransvarde graensevaerdi riktvarde",
    "requirement": "requirement krav",
    "class": "class klasse",
    "angle": "angle vinkel",
    "facade": "facade facades fasade fasader fasaden fasadens fasad fasads",
    "direction": "direction orientation facing retning himmelretning orientering side riktning "
    "vaderstreck orienteringar verdenshjorne",
    "source": "source kilde kjelde kalla kjelder",
    "road": "road veg vei vag vej vegen veien",
    "rail": "rail railway bane jernbane jarnvag spar",
    "train": "train trains tog",
    "traffic": "traffic trafikk trafik",
    "level": "level levels niva nivaa nivaer lp lpa la l niveau",
    "noise": "noise stoy sound soundpressure lyd lydtrykk lydtrykks stoj buller ljud ljudtrycks "
    "lydtryk",
    "outdoor": "outdoor outdoors outside external exterior ute utendors utvendig lu utomhus "
    "udendors ude utandors",
    "indoor": "indoor indoors inside inne innendors innvendig li inomhus indendors innandors",
    "equivalent": "leq laeq lpaeq lekv laekv lpaekv eq ekv equivalent ekvivalent aekvivalent",
    "24h": "24h 24t 24 24hr 24hrs 24hour 24hours 24timer 24timers t24h dogn dognmiddel dygn dygns",
    "level+24h": "lpa24h lpa24t laeq24h laeq24t leq24h leq24t lpaeq24h lpaeq24t ldogn l24h",
    "lden": "lden den",
    "other-period": "levening lkveld lde lkvall laften",
    "maximum": "max maks maximum maksimal maksimalt maksimum lmax lmaks lamax lafmax lpafmax "
    "lpamax lpafmaks lafmaks lamaks l5af lp5af",
    "free": "freefield frittfelt frittfelts fritfelt frifelt frifelts ff innfallende incident "
    "frifalt frifalts frittfalt",
    "2m": "l2m withreflection medrefleksjon medfasaderefleksjon",
    "position": "position posisjon plassering applies gjelder placering",
    "quantity": "metric indicator descriptor parameter malestorrelse storrelse indikator",
    "area": "area areal arealet flate surface yta arealer flade",
    "floor+area": "gulvareal gulvflate bruksareal bra golvarea golvyta gulvflade boarea",
    "wall": "wall walls externalwall exteriorwall outerwall facadewall vegg vegger veggen "
    "veggens yttervegg ytterveggen ytterveggens fasadevegg tettvegg vagg yttervagg vaeg "
    "ydervaeg ydermur veggar",
    "window": "window vindu vindus vinduet vinduets vinduene glazing vindue vindues vindauge "
    "vindaugs vindauget vindaug fonster",
    "door": "door dor dorr dorrar balkongdor balkongdorr terrassedor verandador altandor "
    "altandorr skyvedor ytterdor havedor balconydoor terracedoor patiodoor slidingdoor",
    "roof": "roof tak roofs tag yttertak",
    "vent": "vent ventilator airinlet ventil ventilen ventilens don luftdon uteluftsdon "
    "uteluftdon friskluftsdon tilluftsdon",
    "vent+plural": "vents ventilators airinlets ventiler ventilene ventilar",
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
    "rating": "rating insulation isolation reduction isolasjon isolering reduksjon "
    "reduksjonstall demping r reductionindex ljudreduktion reduktion reduktionstal",
    "aadt": "aadt adt",
    "heavy": "heavy tung tunge tungt tunga",
    "light": "light lett lette latta latt",
    "day": "day dag",
    "evening": "evening kveld kvelds kvall aften",
    "night": "night natt nat natten",
    "share": "share andel percent prosent pct procent del",
    "speed": "speed fart hastighet fartsgrense speedlimit hastighed",
    "screened": "screened skjermet skjerma skarmad afskaermet",
    "price": "price pris cost kostnad kr nok",
    "reference": "reference referanse referens",
    "construction": "construction konstruksjon product produkt element konstruktion",
    "shape": "shape δlfs dlfs deltalfs fasadeform formkorreksjon",
    "correction": "correction korreksjon margin sikkerhetsmargin tillegg balcony balkong",
    "remark": "comment comments kommentar kommentarer note notes notat merknad merknader remarks "
    "verdict result resultat vurdering status merknadar anmarkning anmarkningar "
    "bemaerkning bemaerkninger remark",
    "db": "db dba",
    "m2": "m2 kvm sqm kvadratmeter squaremetres squaremeters",
    "m3": "m3 kbm kubikkmeter cubicmetres cubicmeters",
    "s": "s sek sec secs seconds sekund sekunder",
    "km/h": "kmh kmt",
    "hz": "hz",
    "each": "each per pr hver styk stykk",
    "total": "total totalt totale samlet sum totala samla",
    "net": "net netto",
    "gross": "gross brutto",
    "window+plural": "windows vinduer vindauga",
    "door+plural": "doors dorer dore",
    # A bare "2 m" may be a height above the ground.
    "aloft": "2m twometres",
    "day-level": "lday ldag ld",
    "night-level": "lnight lnatt lnat ln",
    "day-hours": "0722 0622",
    "night-hours": "2207 2206",
    "curtain-wall": "curtainwall glassfasade glasfasad glasfacade glassvegg",
    "part": "bygningsdel bygningsdelar byggdel byggnadsdel komponent component buildingelement",
    "width": "width bredde breidd breidde bredd",
    "height": "height hoyde hogd hogde hojd hojde",
    "length": "length lengde lengd langd laengde",
    "size": "size dimension dimensions dimensjon dimensjoner mal matt storlek storleik bxh wxh",
    "ceiling": "ceiling himling himlings lofts loft",
    "distance": "distance avstand afstand",
    "view": "view angleofview synsvinkel siktvinkel synfelt",
    "mm": "mm",
    "cm": "cm",
    "m": "m meter metres meters",
    "guid": "guid globalid ifcguid",
    "azimuth": "azimuth asimut",
    # What room lists often hold, and no result depends on.
    "aside": "dato date datum rev revisjon revision kote elevation omkrets perimeter personer "
    "persons people occupants lopenr lopenummer rad row linje uverdi uvalue koordinat "
    "coordinate easting northing punkt point mottaker receiver",
    # Words that change nothing.
    "": "a as of the in at for from front ofwhich i om pa av ved fra foran til herav time tid "
    "value "
    "verdi calculated beregnet chosen valgt aweighted aveid vehicles kjoretoy own egen plus "
    "pluss text tekst 2307 1923 0719 kl vid til till fran framfor varde vaerdi beraknad "
    "beregna berekna",
}
