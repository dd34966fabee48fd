"""Write the manual's tables from the code. Run `python docs/make_reference.py` in the development environment.

On a page, the text between `<!-- generated: NAME -->` and `<!-- end -->` is replaced by what `PARTS[NAME]` returns.
"""

import inspect
import re
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import transfermatrix as tm
from transfermatrix.assessment.case import AnyCase, Case, use_of
from transfermatrix.assessment.judgement import asked_rules
from transfermatrix.assessment.kind import Kind
from transfermatrix.assessment.rule import Rule
from transfermatrix.checking.building import build_body
from transfermatrix.inputs.spellings import choices
from transfermatrix.kinds.compression.fit_rules import STRAIGHT
from transfermatrix.kinds.registry import KINDS
from transfermatrix.quantities import rows as quantities
from transfermatrix.quantities.constants import INCH
from transfermatrix.quantities.rows import Quantity, row_of
from transfermatrix.spring.strength import LogLaw, PowerLaw, Steps
from transfermatrix.spring.wire_sizes import WIRE_SIZES
from transfermatrix.spring.wires import MATERIALS, STANDARDS

DOCS = Path(__file__).parent
GENERATED = re.compile(r"(<!-- generated: ([\w ]+) -->\n).*?(<!-- end -->)", re.DOTALL)


def table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    header = list(header)
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


# Quantities

FORMS = {"number": "", "word": "word", "flag": "yes or no", "list": "names", "text": "text", "table": "table"}
GROUPS = {
    "spring": quantities.SPRING | {"profile": quantities.PROFILE},
    "use": quantities.USE,
    "ratios": quantities.RATIOS,
    "settings": quantities.SETTINGS | quantities.LABELS,
    "results": quantities.RESULTS,
}
GROUPS["others"] = {
    name: row for name, row in quantities.QUANTITIES.items() if not any(name in group for group in GROUPS.values())
}


def unit_of(row: Quantity) -> str:
    """Such as `mm, in`; or the form of a value that is no number."""
    units = dict.fromkeys(unit for unit in (row.dimension.si, row.dimension.us) if unit)
    return ", ".join(units) or FORMS[row.form]


def kinds_with(row: Quantity, *lists: str) -> list[str]:
    """The kinds of spring that have a quantity in any of these lists of theirs."""
    return [
        kind.name
        for kind in KINDS.values()
        if any(row_of(name) is row for names in lists for name in getattr(kind, names))
    ]


def quantity_table(rows: Mapping[str, Quantity]) -> str:
    def cells(row: Quantity) -> list[str]:
        kinds = kinds_with(row, "own_inputs", "formulas")
        only_for = ", ".join(kinds) if len(kinds) < len(KINDS) else ""
        return [f"`{row.name}`", unit_of(row), row.meaning, only_for, "yes" if kinds_with(row, "limitable") else ""]

    return table(["Name", "Unit", "Meaning", "Only for", "Limit"], map(cells, rows.values()))


# Rules. Their words and conditions are functions of a spring, so they are read off sample springs.

SAMPLES = (
    {"wire_diameter": 2.0, "mean_diameter": 20.0, "active_coils": 10.0, "material": "en10270-1-sh"},
    {"wire_diameter": 3.0, "mean_diameter": 24.0, "active_coils": 12.0, "material": "chrome-silicon"},
)
TRIGGERS = {"cycles": 1e7, "temperature": 50.0, "hole_diameter": 40.0, "rod_diameter": 10.0, "drive_frequency": 1.0}
"""A value for each input that turns a rule on."""


def sample(kind: Kind[Any], sizes: Mapping[str, Any] = SAMPLES[0], **use: Any) -> AnyCase:
    inputs = {**sizes, **{name: float(kind.example[name]) for name in kind.required}, **use}
    body, _ = build_body(kind, inputs)
    return Case(kind, body, use_of(kind, inputs))


def asked(spring: AnyCase, name: str) -> Rule | None:
    return next((rule for rule in asked_rules(spring) if rule.name == name), None)


def condition(kind: Kind[Any], name: str) -> str:
    """When a rule applies, such as "with `cycles`"."""
    if asked(sample(kind), name):
        return "always" if asked(sample(kind, supported=True), name) else "unless `supported`"
    for supported in (False, True):
        triggers = [
            f"`{trigger}`"
            for trigger, value in TRIGGERS.items()
            if asked(sample(kind, supported=supported, **{trigger: value}), name)
        ]
        if triggers:
            prefix = "if `supported`, " if supported else ""
            return f"{prefix}with {' or '.join(triggers)}"
    raise LookupError(f"No sample spring is asked to meet {name}. Add the input that turns it on to TRIGGERS.")


def demand(kind: Kind[Any], name: str, rules: str) -> str:
    """A rule's words. Its limit is added if they lack it, and it is the same for every spring."""
    spring = sample(kind, rules=rules)
    rule = asked(spring, name) or next(rule for rule in kind.rules if rule.name == name)
    text = rule.text(spring).replace(spring.material.name, "the material")
    if re.search(r"\b\d", text) or not rule.asked(spring):
        return text
    limit = rule.limit(spring)
    if limit != rule.limit(sample(kind, SAMPLES[1], rules=rules)):
        return text
    return f"{text}: {limit.text(rule.quantity, 'si')}"


def rule_table(kind: Kind[Any]) -> str:
    def cells(rule: Rule) -> list[str]:
        by_set = {rules: demand(kind, rule.name, rules) for rules in choices("rules")}
        texts = set(by_set.values())
        words = texts.pop() if len(texts) == 1 else "<br>".join(f"`{rules}`: {text}" for rules, text in by_set.items())
        applies = condition(kind, rule.name)
        if rule.advisory:
            applies += "; without a sheet it only warns"
        if rule.name == "straightness":
            words += f"; with a sheet, {STRAIGHT} D"
        return [f"`{rule.name}`", words, applies, rule.risk or "it cannot be waived"]

    by_name = {rule.name: rule for rule in kind.rules}
    return table(["Rule", "Asks for", "Applies", "If you waive it"], map(cells, by_name.values()))


def rule_tables() -> str:
    return "\n\n".join(f"### {name.capitalize()} springs\n\n{rule_table(kind)}" for name, kind in KINDS.items())


# Materials


def strength_of(material: tm.Material) -> str:
    """Rm as a function of d, in words."""
    law = material.strength
    if isinstance(law, Steps):
        return "[in steps](#strengths-in-steps)"
    if isinstance(law, PowerLaw):
        pieces = [f"{a:g}/d^{m:g}" if m else f"{a:g}" for a, m in law.laws]
        ends = [f" to {end:g} mm" for end in law.breaks]
        return "; ".join(piece + end for piece, end in zip(pieces, [*ends, ""], strict=True))
    assert isinstance(law, LogLaw), f"The manual cannot yet show the strength of {material.name}."
    if material.diameters == (0.254, 10.16):
        thinnest, thickest = map(law, material.diameters)
        return f"rough: {thinnest:.0f} to {thickest:.0f}"
    return f"{law.a:g} − {law.b:.5g} log₁₀ d"


def material_table() -> str:
    def cells(material: tm.Material) -> list[str]:
        constants = material.youngs_modulus, material.shear_modulus, material.density
        return [
            f"`{material.name}`",
            STANDARDS.get(material.name, ""),
            material.family,
            *(f"{value:g}" for value in constants),
            strength_of(material),
            "{:g}–{:g}".format(*material.diameters),
            f"{material.stress_share:.2f}",
            "no figure" if material.max_temperature is None else f"{material.max_temperature:g}",
        ]

    header = ["`material`", "On the drawing", "Family", "E", "G", "Density", "Rm", "d", "τ/Rm", "Up to, °C"]
    return table(header, map(cells, MATERIALS.values()))


def step_table() -> str:
    def cells(name: str, law: Steps) -> list[str]:
        return [f"`{name}`", "; ".join(f"{d:g}: {rm:g}" for d, rm in zip(law.diameters, law.strengths, strict=True))]

    laws = {name: material.strength for name, material in MATERIALS.items()}
    return table(["`material`", "Up to d: Rm"], (cells(name, law) for name, law in laws.items() if type(law) is Steps))


def fatigue_table() -> str:
    wires: dict[tuple[float, ...], list[str]] = {}
    for name, material in MATERIALS.items():
        if material.fatigue_shares:
            wires.setdefault(material.fatigue_shares, []).append(f"`{name}`")
    rows = ([", ".join(names), *(f"{share:g}" for share in shares)] for shares, names in wires.items())
    return table(["Wires", "10⁴", "10⁵", "10⁶", "10⁷", "Peened: 10⁵", "10⁶", "10⁷"], rows)


def size_table() -> str:
    metric = ", ".join(f"{size:g}" for size in WIRE_SIZES["si"])
    inches = ", ".join(f"{size / INCH:g}" for size in WIRE_SIZES["us"])
    return table(["`units`", "Wire diameters"], [["`si`, in mm", metric], ["`us`, in inches", inches]])


# The library

TOPICS = {
    "Judging": "check Assessment check_table read_table plot report",
    "Springs": "Spring Round Tube Rectangle Material",
    "Solvers": "buckling Buckling buckled_shape dimensionless_load stiffness frequencies Frequencies mode_shape "
    "response",
    "Design": "Sheet optimize Optimum",
    "Networks": "Surrogate NetworkRegressor",
    "General optimization": "Problem Variable solve BranchAndBound Annealing Firefly Cuckoo Genetic",
    "Errors": "InputError DomainError SearchError",
}
UNLISTED = {
    "BranchAndBound": "polish",
    "Problem": "point encode decode evaluate merit cost",
    "Round": "shear_factor",
    "Tube": "shear_factor",
    "Rectangle": "shear_factor torsion_constant torsion_modulus",
    "Variable": "encode decode steps",
    "Sheet": "goal may_buckle named model_post_init",
    "NetworkRegressor": "set_score_request",
}
"""Members that serve the library itself, or come from another one."""
NOT_CONSTRUCTED = ("Assessment", "Buckling", "Frequencies", "Optimum", "Surrogate")
"""A user gets these from a function."""


def call(name: str, function: Callable[..., Any]) -> str:
    """How it is called, without annotations and private arguments."""
    arguments = [
        argument.replace(annotation=argument.empty)
        for argument in inspect.signature(function).parameters.values()
        if argument.name != "self" and not argument.name.startswith("_")
    ]
    return f"{name}{inspect.Signature(arguments)}".replace("'", '"')


def prose(thing: Any) -> list[str]:
    """The paragraphs of a docstring as Markdown, without its examples."""
    text = (inspect.getdoc(thing) or "").split(">>>")[0]
    paragraphs = []
    for paragraph in text.strip().split("\n\n"):
        heading, _, body = paragraph.partition("\n")
        if heading in ("Args:", "Attributes:", "Raises:"):
            entries = (" ".join(entry.split()).partition(": ") for entry in re.split(r"\n(?=    \S)", body))
            items = [f"- `{names.replace(', ', '`, `')}`: {meaning}" for names, _, meaning in entries]
            paragraphs += [heading.replace("Args", "Arguments"), "\n".join(items)]
        else:
            paragraphs.append(" ".join(paragraph.split()))
    return paragraphs


def members(name: str) -> list[str]:
    """The paragraphs on a class's own properties and methods that have a docstring."""
    owner, properties, methods = getattr(tm, name), [], []
    for member, value in vars(owner).items():
        if member.startswith("_") or member in UNLISTED.get(name, "").split() or not value.__doc__:
            continue
        if isinstance(value, property | cached_property):
            properties.append(f"- `{member}`: {' '.join(prose(value))}")
        elif inspect.isfunction(value) or isinstance(value, classmethod):
            method = getattr(owner, member)
            summary, *rest = prose(method)
            methods += [f"**`{call(f'{name}.{member}', method)}`** {summary}", *rest]
    return ["Properties:", "\n".join(properties), *methods] if properties else methods


def entry(name: str) -> list[str]:
    thing = getattr(tm, name)
    is_class = inspect.isclass(thing)
    paragraphs = [f"### `{name}`"]
    if name == "Sheet":  # Pydantic's signature has the attributes, and the arguments may be written more freely
        paragraphs.append("`tm.Sheet(**entries)`")
    elif name not in NOT_CONSTRUCTED and not (is_class and issubclass(thing, Exception)):
        paragraphs.append(f"`{call(f'tm.{name}', thing)}`")
    return paragraphs + prose(thing) + (members(name) if is_class else [])


def library() -> str:
    listed = " ".join(TOPICS.values()).split()
    if lacking := set(tm.__all__) - set(listed):
        raise LookupError(f"Add {', '.join(sorted(lacking))} to TOPICS.")
    contents, paragraphs = [], []
    for topic, names in TOPICS.items():
        contents.append([f"[{topic}](#{topic.lower().replace(' ', '-')})", f"`{'`, `'.join(names.split())}`"])
        paragraphs.append(f"## {topic}")
        for name in names.split():
            paragraphs += entry(name)
    return "\n\n".join([table(["Topic", "Names"], contents), *paragraphs])


PARTS: dict[str, Callable[[], str]] = {
    **{name: partial(quantity_table, rows) for name, rows in GROUPS.items()},
    "rules": rule_tables,
    "materials": material_table,
    "steps": step_table,
    "fatigue": fatigue_table,
    "sizes": size_table,
    "library": library,
}


def regenerated(text: str) -> str:
    """A page with its generated parts made anew."""
    return GENERATED.sub(lambda found: f"{found[1]}\n{PARTS[found[2]]()}\n\n{found[3]}", text)


if __name__ == "__main__":
    for page in sorted(DOCS.glob("*.md")):
        old = page.read_text(encoding="utf-8")
        new = regenerated(old)
        if new != old:
            page.write_text(new, encoding="utf-8")
            print(f"Updated {page.name}.")
