"""Writes orders as a workbook, or reads one through and does nothing with it."""

import csv
import sys
from datetime import datetime

import openpyxl


def write(path: str, source: str) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    with open(source, newline="") as file:
        rows = csv.reader(file)
        sheet.append(next(rows))
        for order, customer, amount, currency, time, note in rows:
            sheet.append(
                [order, customer or None, float(amount), currency, datetime.fromisoformat(time[:-1]), note or None]
            )
    book.save(path)


def read(path: str) -> None:
    print(sum(1 for _ in openpyxl.load_workbook(path, read_only=True, data_only=True).active.values))


{"write": write, "read": read}[sys.argv[1]](*sys.argv[2:])
