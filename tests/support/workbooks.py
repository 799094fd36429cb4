"""Writes workbooks and packed files into a folder, with libraries that Lakegate does not use."""

import bz2
import datetime as dt
import gzip
import sys
import zipfile
from pathlib import Path

import openpyxl
import xlsxwriter
import zstandard

FOLDER = Path(sys.argv[1])
HEADER = ["Id", "Zip", "Amount", "Day", "At", "Paid"]


def sales(name: str, from_1904: bool) -> None:
    with xlsxwriter.Workbook(FOLDER / name, {"date_1904": from_1904}) as book:
        book.add_worksheet("Read me").write(0, 0, "Sales by day")
        sheet = book.add_worksheet("Sales")
        day, at, code = (book.add_format({"num_format": text}) for text in ("dd.mm.yyyy", "m/d/yy h:mm", "00000"))
        sheet.merge_range("A1:F1", "September")
        sheet.write_row(2, 0, HEADER)
        rows = [
            ["12345678901234567890", 2134, 19.9, dt.date(2024, 9, 1), dt.datetime(2024, 9, 1, 10, 0, 1), True],
            [123456789012345, 90210, 0.1 + 0.2, dt.date(1904, 3, 1), dt.datetime(2024, 9, 1, 23, 59, 59), False],
            ["c", 1, None, "13.09.2024", dt.datetime(2024, 9, 2), "yes"],
            ["d", 1, None, dt.date(2024, 9, 1), dt.datetime(2024, 9, 2), True],
        ]
        for number, row in enumerate(rows, 3):
            for place, (value, style) in enumerate(zip(row, [None, code, None, day, at, None])):
                sheet.write(number, place, value, style)
        sheet.write_formula(5, 2, "=C4*2", None, 39.8)
        sheet.write_formula(6, 2, "=1/0", None, "#DIV/0!")
        old = book.add_worksheet("Old")
        old.write_row(0, 0, HEADER)
        old.hide()


def plain(name: str, sheets: dict[str, list[list[object]]], merged: str = "") -> None:
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        if merged:
            sheet.merge_cells(merged)
    book.save(FOLDER / name)


def archive(name: str, files: dict[str, bytes]) -> None:
    with zipfile.ZipFile(FOLDER / name, "w", zipfile.ZIP_DEFLATED) as packed:
        for inner, content in files.items():
            packed.writestr(inner, content)


sales("sales.xlsx", False)
sales("sales-1904.xlsx", True)
plain("two.xlsx", {"May": [["id", "note"], [1, "a"]], "June": [["id", "note"], [2, "b & <c>"], ["Total", None]]})
plain("doubts.xlsx", {"A": [["id", "note"], [1, "=A2"], [2, 1.234567890123457e17], [3, "a"], [4, None]]}, "B4:B5")

CSV = b"id,note\n" + b"".join(b"%d,row %d\n" % (n, n * n) for n in range(5000))
HALF = CSV.index(b"2500,")
pack = zstandard.ZstdCompressor(write_checksum=True).compress
(FOLDER / "a.csv.zst").write_bytes(pack(CSV[:HALF]) + pack(CSV[HALF:]))
(FOLDER / "a.csv.bz2").write_bytes(bz2.compress(CSV[:HALF]) + bz2.compress(CSV[HALF:]))
archive(
    "a.zip", {"in/": b"", "in/a.csv": CSV, "__MACOSX/in/._a.csv": b"\0\5\26\7", "in/.DS_Store": b"x", "Thumbs.db": b"x"}
)
archive(
    "several.zip",
    {"a.csv": b"note,id\nx,1\ny,two\n", "b.json.gz": gzip.compress(b'[{"id":3,"more":[1]}]'), "empty.csv": b""},
)
archive("odd.zip", {"a.csv": b"id,note\n1,x\n", "README.txt": b"Hello\n"})

ROWS = b"1,a\n" * 2**22
(FOLDER / "bomb.zst").write_bytes(pack(b"id,note\n") + pack(ROWS) * 320)
(FOLDER / "bomb.bz2").write_bytes(bz2.compress(b"id,note\n") + bz2.compress(b"1," + b"a" * 2**22 + b"\n") * 1300)
