"""The report, opened from a local file in headless Chromium."""

import html
import json
import os
import re
import subprocess
from pathlib import Path

import pytest
from chromium import QUIET, chromium_path

EXAMPLES = Path(__file__).parents[2] / "examples"
NAME = "<script>document.title = 1</script> & <b>co"
# Appended to a copy of the page, to report what the browser made of it.
PROBE = """<script>
const sizes = [...document.querySelectorAll("figure")].map(f => [f.id, f.querySelector("svg").getBoundingClientRect()]);
const seen = {
  text: document.body.innerText,
  figures: Object.fromEntries(sizes.map(([id, box]) => [id, Math.min(box.width, box.height)])),
  drawing: document.querySelector("#drawing svg").textContent,
  constraints: [...document.querySelectorAll("#constraints tbody tr")].map(row => row.lastChild.textContent),
  overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
  scripts: document.scripts.length - 1,
};
document.body.innerHTML = "<pre></pre>";
document.querySelector("pre").textContent = JSON.stringify(seen);
</script>"""


@pytest.fixture
def chromium(tmp_path):
    root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [chromium_path(), "--headless", "--disable-gpu", *QUIET, *root, f"--user-data-dir={tmp_path / 'profile'}"]

    def run(page, *flags):
        return subprocess.run([*command, *flags, page.as_uri()], capture_output=True, check=True, timeout=120).stdout

    return run


def report(coil, folder, example):
    sheet, page = folder / "sheet.toml", folder / "out" / "report.html"
    text = (EXAMPLES / f"{example}.toml").read_text(encoding="utf-8")
    sheet.write_text(text.replace("nickel alloy", NAME), encoding="utf-8")
    result = coil("design", sheet, "--report", page, "--json", "--date", "2027-01-15")
    assert result.exit_code == 0
    return page, json.loads(result.stdout)


@pytest.mark.parametrize(
    ("example", "width", "figures", "words"),
    [
        ("valve", 1200, "drawing load-line stability bowed bow goodman", "seated clamped-pinned"),
        ("lever-return", 500, "drawing load-line goodman", "initial tension"),
        ("hot-damper", 800, "drawing load-line stability bowed bow", NAME),
    ],
)
def test_on_screen(coil, chromium, tmp_path, example, width, figures, words):
    page, answer = report(coil, tmp_path, example)
    source = page.read_text(encoding="utf-8")
    assert not re.search(r"""(?:src=|href=|url\()(?!["']?(?:#|data:))|@import""", source)
    assert "certif" not in source.lower()

    page.write_text(source + PROBE, encoding="utf-8")
    dom = chromium(page, "--dump-dom", f"--window-size={width},900").decode()
    seen = json.loads(html.unescape(re.search("<pre>(.*)</pre>", dom, re.DOTALL)[1]))
    assert list(seen["figures"]) == figures.split()
    assert min(seen["figures"].values()) > 100
    assert (seen["overflow"], seen["scripts"]) == (0, 0)
    assert words in seen["text"]
    assert "not from the text of the standards" in seen["text"]
    assert ("no fatigue data" in seen["text"]) == ("goodman" not in figures)
    assert len(seen["constraints"]) == len(answer["constraints"])
    assert all(re.match(r"[\d.]+ %|exact|ample|.*near enough", margin) for margin in seen["constraints"])
    for name in ("wire_diameter", "outer_diameter", "free_length", "length_1", "length_2"):
        assert re.search(f"{answer['order']['design'][name]:.4g} (mm|±)", seen["drawing"])


def test_the_first_printed_page_has_all_that_a_maker_needs(coil, chromium, tmp_path):
    """With the evidence taken away, one page is left."""
    page, _ = report(coil, tmp_path, "plunger")
    source = page.read_text(encoding="utf-8")
    drawing = source[: source.index('<h2 id="evidence">')]
    text = " ".join(re.sub("<[^>]*>", " ", drawing).split())
    for words in ("Plunger return spring", "2027-01-15", "ASTM A228", "SMI commercial", "Test loads at 68 °F"):
        assert words in text
    for words in ("hand of the coil either", "pitch", "wire length", "shot peening", "presetting", "Ø 0.375 in"):
        assert words in text

    def pages(content):
        page.write_text(content, encoding="utf-8")
        chromium(page, f"--print-to-pdf={tmp_path / 'report.pdf'}")
        return len(re.findall(rb"/Type /Page\b", (tmp_path / "report.pdf").read_bytes()))

    assert pages(drawing) == 1
    assert 2 <= pages(source) <= 6
