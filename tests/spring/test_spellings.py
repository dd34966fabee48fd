import pytest

from transfermatrix import InputError
from transfermatrix.inputs.spellings import doubt, flag, word
from transfermatrix.spring.ends import ENDS
from transfermatrix.spring.seatings import SEATINGS, THEORIES
from transfermatrix.spring.wires import MATERIALS

NAMES = {"ends": ENDS, "material": MATERIALS, "seating": SEATINGS, "prebuckling": THEORIES}


@pytest.mark.parametrize(("name", "value"), [(name, value) for name in NAMES for value in NAMES[name]])
def test_every_name_means_itself_in_any_case(name, value):
    assert word(name, value) == word(name, f" {value.upper().replace('-', '_')} ") == value


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("ends", "Closed&Ground", "closed-ground"),
        ("ends", "Squared and ground ends", "closed-ground"),
        ("ends", "Closed, not ground", "closed"),
        ("ends", "Plain", "open"),
        ("material", "HARD_DRAWN_WIRE", "hard-drawn"),
        ("material", "ASTM A228", "music-wire"),
        ("material", "302 Stainless Steel", "stainless-302"),
        ("material", "EN 10270-1 SH", "en10270-1-sh"),
        ("seating", "Fixed / Hinged", "clamped-pinned"),
        ("seating", "fest-frei", "clamped-free"),
        ("kind", "Zugfeder", "extension"),
        ("rules", "SHIGLEY", "shigley"),
        ("ends", "closed no ground", "closed"),
        ("ends", "Squared, non-ground", "closed"),
        ("ends", "Open - No Grind", "open"),
        ("ends", "Ground & Closed", "closed-ground"),
        ("ends", "C&G", "closed-ground"),
        ("ends", "angelegt und geschliffen", "closed-ground"),
        ("ends", "angelegt, nicht geschliffen", "closed"),
        ("ends", "クローズドエンド（無研削）", "closed"),
        ("ends", "Rattachés et meulés", "closed-ground"),
        ("ends", "EXTREMITES RAPPROCHEES, NON MEULEES", "closed"),
        ("ends", "non rapprochées, meulées", "open-ground"),
        ("ends", "Angelegte, geschliffene Federenden", "closed-ground"),
        ("ends", "Extremos cerrados y rectificados", "closed-ground"),
        ("ends", "cerrado sin rectificar", "closed"),
        ("ends", "abiertos", "open"),
        ("ends", "Estremità chiuse e molate", "closed-ground"),
        ("ends", "aperte, non molate", "open"),
        ("material", "Chrome silicon alloy spring steel", "chrome-silicon"),
        ("material", "DIN 17223, Klasse D", "en10270-1-sh"),
        ("material", "DIN 17223-1 class B", "en10270-1-sm"),
        ("material", "302HS", "en10270-3-4310"),
        ("material", "Stainless 302 NS", "en10270-3-4310"),
        ("material", "Acier inoxydable 1.4310", "en10270-3-4310"),
        ("material", "Hard Drawn (ASTM A227)", "hard-drawn"),
        ("material", "Zinc-Plated Music-Wire Steel", "music-wire"),
        ("material", "Brass plated music wire", "music-wire"),
        ("material", "Stainless (ASTM A313)", "stainless-302"),
        ("material", "ASTM A313 Type 316", "stainless-316"),
        ("material", "SUS304-WPB", "stainless-302"),
        ("material", "302", "stainless-302"),
        ("material", "AISI 302", "aisi-302"),
        ("ends", "ClosedNotGround", "closed"),
        ("material", "302/304 SS", "stainless-302"),
        ("material", "17-7 PH Stainless Steel", "stainless-17-7"),
        ("material", "Edelstahl 1.4310 (X10CrNi18-8)", "en10270-3-4310"),
        ("material", "DIN EN 10270-1 DH, verzinkt", "en10270-1-sh"),
        ("material", "Oil tempered chrome silicon", "chrome-silicon"),
        ("material", "EN 10270-2 VDSiCr", "en10270-2-vdsicr"),
        ("material", "ピアノ線 ＳＷＰ－Ｂ", "swp-b"),
        ("material", "Inconel X-750", "inconel-x750"),
        ("material", "Corrosion-Resistant Phosphor Bronze", "phosphor-bronze"),
    ],
)
def test_usual_spellings(name, text, value):
    assert (word(name, text), doubt(name, text)) == (value, None)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *((text, "en10270-1-sm") for text in ("Spring Steel", "steel", "EN 10270-1", "Federstahl", "SWP-A")),
        *((text, "stainless-316") for text in ("stainless", "Stainless spring steel", "EN 10270-3", "Edelstahl")),
    ],
)
def test_a_vague_name_takes_a_cautious_member_of_its_family_with_a_warning(text, value):
    assert word("material", text) == value
    assert f"{text!r}" in doubt("material", text)
    assert f"taken as {value}" in doubt("material", text)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        *(("material", text) for text in ("Inconel 600", "410 stainless", "Alloy Q7", "Titanium", "zinc plated", "")),
        *(("material", text) for text in ("Music wire / stainless steel", "302 or 316", "SL SH", "not music wire")),
        *(("ends", text) for text in ("ground", "open closed", "double closed", "closed ground unground", "")),
        *(("ends", text) for text in ("meulées", "closed, ground one end", "chiuse e aperte")),
        ("seating", "fixed"),
    ],
)
def test_a_name_that_could_mean_something_else_is_not_guessed(name, text):
    with pytest.raises(InputError, match="is not known"):
        word(name, text)


@pytest.mark.parametrize(
    ("text", "meant"),
    [("Chromium alloy steel", "chrome-vanadium or chrome-silicon"), ("A228 Musikdraht", "music-wire")],
)
def test_an_unknown_wire_gets_a_suggestion_from_the_words_that_are_known(text, meant):
    with pytest.raises(InputError, match=f"is not known. Did you mean {meant}"):
        word("material", text)


def test_yes_and_no():
    assert [flag("preset", text) for text in (" YES", "Ja", "あり", "False", "nein", "0")] == [True] * 3 + [False] * 3
    with pytest.raises(InputError, match="preset 'maybe' is neither"):
        flag("preset", "maybe")
