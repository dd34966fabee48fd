"""Small workbooks in each format, made by the libraries that other programs use."""

import io
import zipfile
from typing import NamedTuple

import openpyxl
import xlwt
from odf import number, opendocument, style, table, text


class Shown(NamedTuple):
    """A number whose format shows a text after it."""

    value: float
    label: str


class Formatted(NamedTuple):
    """A number in the format with this code, for xlsx and xls."""

    value: float
    code: str


def _formatted(cell):
    return Formatted(cell.value, f'0.0" {cell.label}"') if isinstance(cell, Shown) else cell


def xlsx(sheets, merged=(), hidden=()):
    """`sheets` has the rows of each title. `merged` has (top, bottom, left, right) from 0, on the last of them."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row, cells in enumerate(rows, 1):
            for column, cell in enumerate(map(_formatted, cells), 1):
                made = sheet.cell(row, column, cell.value if isinstance(cell, Formatted) else cell)
                if isinstance(cell, Formatted):
                    made.number_format = cell.code
    for top, bottom, left, right in merged:
        sheet.merge_cells(start_row=top + 1, end_row=bottom + 1, start_column=left + 1, end_column=right + 1)
    book.save(content := io.BytesIO())
    return content.getvalue()


def xls(sheets, merged=(), hidden=()):
    book = xlwt.Workbook()
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        sheet.visibility = int(title in hidden)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(map(_formatted, cells)):
                if isinstance(cell, Formatted):
                    sheet.write(row, column, cell.value, xlwt.easyxf(num_format_str=cell.code))
                elif cell == "#DIV/0!":
                    sheet.row(row).set_cell_error(column, cell)
                elif cell is not None:
                    sheet.write(row, column, xlwt.Formula(cell[1:]) if str(cell).startswith("=") else cell)
    sheet.merged_ranges.extend(merged)
    book.save(content := io.BytesIO())
    return content.getvalue()


def ods(sheets, merged=(), hidden=()):
    book = opendocument.OpenDocumentSpreadsheet()
    invisible = style.Style(name="invisible", family="table")
    invisible.addElement(style.TableProperties(display="false"))
    book.automaticstyles.addElement(invisible)
    for title, rows in sheets.items():
        sheet = table.Table(name=title, **{"stylename": "invisible"} if title in hidden else {})
        for row, cells in enumerate(rows):
            sheet.addElement(line := table.TableRow())
            for column, cell in enumerate(cells):
                line.addElement(made := _ods_cell(book, cell, f"{row}x{column}"))
                for top, bottom, left, right in merged:
                    if (top, left) == (row, column):
                        made.setAttribute("numberrowsspanned", bottom - top + 1)
                        made.setAttribute("numbercolumnsspanned", right - left + 1)
            line.addElement(table.TableCell(numbercolumnsrepeated=16000))
        sheet.addElement(rest := table.TableRow(numberrowsrepeated=1_048_000))
        rest.addElement(table.TableCell(numbercolumnsrepeated=16384))
        book.spreadsheet.addElement(sheet)
    book.save(content := io.BytesIO())
    return content.getvalue()


def _ods_cell(book, cell, name):
    if isinstance(cell, Shown):
        book.styles.addElement(form := number.NumberStyle(name=f"N{name}"))
        form.addElement(number.Number(decimalplaces=1))
        form.addElement(number.Text(text=f" {cell.label}"))
        book.automaticstyles.addElement(style.Style(name=f"C{name}", family="table-cell", datastylename=f"N{name}"))
        return table.TableCell(valuetype="float", value=cell.value, stylename=f"C{name}")
    if cell is None or str(cell).startswith("="):
        return table.TableCell(**{"formula": f"of:{cell}"} if cell else {})
    if cell == "#DIV/0!":
        made = table.TableCell(valuetype="float", value=0, formula="of:=1/0")
    else:
        made = table.TableCell(
            **{"valuetype": "string"} if isinstance(cell, str) else {"valuetype": "float", "value": cell}
        )
    made.addElement(text.P(text=str(cell)))
    return made


def edited(content, change, part="sheet1.xml"):
    """A workbook in which the XML of one part is changed."""
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(out := io.BytesIO(), "w", 8) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name).decode()) if name.endswith(part) else old.read(name))
    return out.getvalue()
