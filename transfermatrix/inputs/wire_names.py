"""The names under which makers sell spring wire: trade names, standards and grades, with or without a coating.

Each phrase of a name leaves some materials possible, and the name means what all of its phrases allow. A name with a
word that is not listed here is not known: "Inconel 600" must not pass for another Inconel.
"""

from typing import NamedTuple

from .phrases import meanings, phrase_book, phrases_in


class Reading(NamedTuple):
    """The materials that a phrase leaves possible. Alone it means the first, and `doubt` says why that is a guess."""

    materials: tuple[str, ...]
    doubt: str = ""


_SL, _SM, _SH = "en10270-1-sl", "en10270-1-sm", "en10270-1-sh"
_SILICON = ("chrome-silicon", "en10270-2-fdsicr", "en10270-2-vdsicr")
_VANADIUM = ("chrome-vanadium", "en10270-2-vdcrv")
_TEMPERED = ("oil-tempered", *_VANADIUM, *_SILICON)
_CARBON = (_SM, _SL, _SH, "music-wire", "hard-drawn", "swp-b", "oil-tempered")
_MOST_SUGGESTED = 4
_STAINLESS = ("stainless-316", "stainless-302", "en10270-3-4310", "stainless-17-7")


def _sure(*materials: str) -> Reading:
    return Reading(materials)


def _vague(*materials: str) -> Reading:
    return Reading(materials, "names no grade")


def _akin(material: str) -> Reading:
    return Reading((material,), "is a grade without data of its own")


def _old_grade(letter: str) -> str:
    """The names of a grade of DIN 17223. Class B and grade B alone may be those of another standard."""
    words = ("", "class", "grade", "type")
    numbered = [f"{standard} {word} {letter}" for standard in ("17223", "17223-1") for word in words]
    return ", ".join([*numbered, f"sorte {letter}", f"drahtsorte {letter}", f"klasse {letter}"])


_SAYS_NOTHING = Reading(())
_BOOK = phrase_book(
    {
        # DM and DH have the strengths of SM and SH. Grades A to D are those of DIN 17223, which EN 10270-1 replaced.
        _sure(_SL): f"sl, {_old_grade('a')}",
        _sure(_SM): f"sm, dm, {_old_grade('b')}",
        _sure(_SH): f"sh, dh, {_old_grade('c')}, {_old_grade('d')}",
        _sure("music-wire", _SH, "swp-b", _SM): "music, music wire, mw, piano, piano wire, a228, a228m, ams 5112, "
        "music wire a228, a228 music wire, qq-w-470, klaviersaitendraht, corde à piano, cuerda de piano",
        _sure("hard-drawn", _SL, _SM, _SH): "hard drawn, hard drawn wire, hard drawn mb, hd, hdmb, a227, a227m",
        _sure(*_TEMPERED): "oil tempered, oil tempered wire, oil tempered mb, ot, otmb, a229, a229m",
        _sure(*_VANADIUM): "chrome vanadium, chromium vanadium, cr vanadium, chrom vanadium, chrome v, crv, a231, "
        "chromium v, a232, 6150, 50crv4, 51crv4, 1.8159",
        _sure(*_SILICON): "chrome silicon, chromium silicon, cr silicon, silicon chrome, chrome si, crsi, sicr, a401, "
        "chromium si, a877, 9254, 54sicr6, 55crsi, 1.7102",
        _sure("en10270-2-fdsicr"): "fdsicr",
        _sure("en10270-2-vdsicr"): "vdsicr",
        _sure("en10270-2-vdcrv"): "vdcrv",
        _sure("swp-b"): "swp-b",
        _sure("stainless-302", "en10270-3-4310"): "302, 304, 18-8, s30200, s30400, ams 5688, sus 302, sus 304, "
        "sus302-wpb, sus304-wpb",
        _sure("stainless-302", "stainless-316", "stainless-17-7", "en10270-3-4310"): "a313, a313m",
        _sure("en10270-3-4310"): "1.4310, 4310, 1.4310 ns, 1.4310 hs, 302 ns, 302 hs, x10crni18-8, x12crni17-7",
        _sure("stainless-316"): "316, s31600, sus 316, sus316-wpa, 1.4401, x5crnimo17-12-2, v4a",
        _sure("stainless-17-7"): "17-7, 17-7 ph, 631, s17700, ams 5678, sus 631, sus631j1, sus631j1-wpc, 1.4568, "
        "x7crnial17-7",
        _sure("inconel-x750"): "x-750, alloy x-750, n07750, 2.4669, ams 5698, ams 5699",
        _sure("monel-400"): "monel 400, alloy 400, n04400, 2.4360",
        _sure("phosphor-bronze"): "phosphor bronze, phos bronze, ph bronze, pb, b159, c51000, c5191, c5191w, cusn6, "
        "2.1020, phosphorbronze, zinnbronze, りん青銅, りん青銅線, リン青銅, リン青銅線, 燐青銅",
        _sure("beryllium-copper"): "beryllium copper, copper beryllium, becu, cube, cube2, bc, b197, c17200, c1720, "
        "c1720w, 2.1247, berylliumkupfer, kupferberyllium, ベリリウム銅, ベリリウム銅線",
        _sure("brass"): "brass, b134, c26000, c2600, c2600w, cuzn36, cuzn37, messing, 黄銅, 黄銅線, 真鍮",
        _akin(_SL): "sw-b",
        _akin(_SM): "swp-a, swp-v",
        _akin("hard-drawn"): "sw-c",
        _akin("oil-tempered"): "fdc, tdc, vdc, swo-b",
        _akin("chrome-silicon"): "tdsicr, swosc-b, swosc-v",
        _akin("stainless-316"): "301, 316l, 316ti, sus302-wpa, sus304-wpa, 1.4301, 1.4404, 1.4571",
        _vague(*_CARBON, *_VANADIUM, *_SILICON, *_STAINLESS): "steel, spring steel, spr, stahl, stahldraht, "
        "federstahl, federstahldraht, acier, acero, acciaio, 鋼, 鋼線, ばね鋼, ばね用鋼線",
        _vague(*_CARBON): "carbon, high carbon, unalloyed, unlegiert, unlegierter, kohlenstoffstahl, 10270-1, 17223, "
        "17223-1, 1.1200",
        _vague(_SM, "swp-b"): "swp, g 3522, ピアノ線",
        _vague(_SL, "hard-drawn"): "g 3521, 硬鋼線",
        _vague(*_TEMPERED): "10270-2, 17223-2, ölschlussvergütet, ventilfederdraht, オイルテンパー線",
        _vague(*_VANADIUM, *_SILICON): "alloy steel, alloy spring steel",
        _vague(*_STAINLESS): "stainless, stainless steel, ss, sst, cres, inox, sus, 10270-3, 17224, g 4314, edelstahl, "
        "rostfrei, rostfreier, nichtrostend, nichtrostender, niro, nirosta, v2a, ステンレス, ステンレス鋼, "
        "inoxydable, inoxidable, inossidabile, ステンレス鋼線, ばね用ステンレス鋼線",
        _vague("inconel-x750"): "inconel",
        _vague("monel-400"): "monel",
        _vague("monel-400", "inconel-x750"): "nickel alloy",
        _vague("phosphor-bronze"): "bronze",
        _vague("brass", "phosphor-bronze", "beryllium-copper"): "copper alloy",
        _SAYS_NOTHING: "wire, spring, draht, federdraht, type, grade, class, klasse, sorte, alloy, per, to, and, of, "
        "the, no, astm, aisi, sae, uns, din, en, iso, bs, jis, "
        "corrosion resistant, spring temper, spring tempered, cold drawn, patented, patentiert, gezogen, "
        "valve quality, valve spring quality, commercial, "
        "plain, bright, blank, uncoated, unplated, oiled, geölt, passivated, passiviert, phosphated, phosphatiert, "
        "coated, plated, finish, with, zinc, zn, galvanized, galvanised, pre-galvanized, verzinkt, vernickelt, tinned, "
        "black oxide, brüniert, powder coated, epoxy coated, painted, gold iridite, nickel plated, tin plated, "
        "chrome plated, brass plated, copper plated, cadmium plated, silver plated, gold plated, "
        "亜鉛めっき, 亜鉛メッキ, ニッケルめっき, ニッケルメッキ, 黒染め",
    }
)


def read_wire(text: str) -> tuple[str, str] | None:
    """The material that a maker's name means, and why that is a guess, if it is. None for a name that is not known.

    >>> read_wire("Oil-tempered chrome silicon (ASTM A401), zinc plated")
    ('chrome-silicon', '')
    >>> read_wire("Stainless spring steel"), read_wire("Music wire or 302")
    (('stainless-316', 'names no grade'), None)
    """
    readings = [reading for reading in meanings(text, _BOOK) or () if reading.materials]
    # The first material of a reading counts only if every other reading allows it.
    allowed = [one for one in readings if all(one.materials[0] in other.materials for other in readings)]
    if not allowed:
        return None
    best = min(allowed, key=lambda reading: (bool(reading.doubt), len(reading.materials)))
    return best.materials[0], best.doubt


def likely_wires(text: str) -> list[str]:
    """The few materials that the known words of an unknown name leave possible, one of each alloy.

    >>> likely_wires("Chromium alloy steel"), likely_wires("Tool steel")
    (['chrome-vanadium', 'chrome-silicon'], [])
    """
    known = [reading.materials for reading in phrases_in(text, _BOOK) if reading and reading.materials]
    possible = [name for name in min(known, key=len, default=()) if all(name in others for others in known)]
    likely = [name for name in possible if name not in (*_VANADIUM[1:], *_SILICON[1:])] or possible
    return likely if len(likely) <= _MOST_SUGGESTED else []
