"""Web pages, which are read, and the files that are no tables, which are named."""

import gzip
import io
import zipfile

import pytest

from transfermatrix import InputError

COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)


def zipped(members):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n", "is a PDF document"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF\0", "is a picture"),
        (b"GIF89a\1\0\1\0", "is a picture"),
        (zipped({"_rels/.rels": "", "word/document.xml": ""}), "is a Word document"),
        (zipped({"_rels/.rels": "", "xl/workbook.bin": ""}), "xlsb.*save it as xlsx"),
        (zipped({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": ""}), "OpenDocument text"),
        (zipped({"springs.csv": "d,OD\n2,22\n"}), "is a zip archive with 'springs.csv'.*Unpack it"),
        (gzip.compress(b"d,OD\n2,22\n"), "is a compressed archive"),
        (COMPOUND + "WordDocument\0".encode("utf-16-le"), "is a Word document"),
        (COMPOUND + "EncryptedPackage\0".encode("utf-16-le"), "Remove the password"),
        ('<?xml version="1.0"?>\n<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">', "XML of 2003"),
        ("<!DOCTYPE html><html><body>Please sign in</body></html>", "is a web page or XML, and has no table"),
    ],
    ids=range(12),
)
def test_a_file_that_is_no_table_is_called_what_it_is(read, content, said):
    with pytest.raises(InputError, match=said):
        read(content)


PAGE = """<html><head><meta charset="windows-1250"><title>OD</title><style>td {color: red}</style></head><body>
<table><tr><td>Home<td><table>
  <tr><th rowspan=2>Part<th colspan="2">Diameter</th><th rowspan=2>Free<br>length<th rowspan=2>Ends
  <tr><th>Wire<th>Outer
  <tr><td><a href="x">007 <b>Řez</b></a><td>0.5<td>5<td>25&nbsp;<td rowspan=2>Closed &amp; ground
  <tr><td>008<td>2<td>22<td>40
</table></table>"""


@pytest.mark.parametrize("encoding", ["cp1250", "utf-8", "utf-16"])
def test_the_table_of_a_web_page_is_read(read, encoding):
    frame = read(PAGE.encode(encoding))
    assert list(frame) == ["Part", "Diameter Wire", "Diameter Outer", "Free\nlength", "Ends"]
    assert frame.to_numpy().tolist() == [
        ["007 Řez", 0.5, 5, 25, "Closed & ground"],
        ["008", 2, 22, 40, "Closed & ground"],
    ]
    assert "Only sheet 'table 2'" in frame.attrs["warnings"][0]


def test_a_spreadsheets_page_gives_all_digits_of_its_numbers(read):
    cells = (
        '<td sdval="42" sdnum="1031;0;00000">00042<td sdval="0,0625" sdnum="1031;0;0,00">0,06'
        '<td sdval="1,5">1  8/16 in<td x:num="1250.25">1.250,3<td sdval="45293">02.01.2024'
    )
    frame = read(f"<table><tr><td>Part<td>Wire dia<td>OD<td>Load<td>Day<tr>{cells}</table>")
    assert list(frame.iloc[0]) == ["00042", 0.0625, "1.5 in", 1250.25, "02.01.2024"]


def test_a_page_whose_cells_span_past_the_limits_is_refused(read):
    with pytest.raises(InputError, match="limit of 1000 columns"):
        read("<table><tr><td>OD" + '<td colspan="999999999">x' * 3)
