"""Prints a CSV file or a workbook as Python's csv module or openpyxl reads it: {sheet: [{heading: value}]}."""

import csv
import json
import sys


def value_of(cell):
    # A formula has the same value as the text that spells it.
    return {"formula": cell.value} if cell.data_type == "f" else cell.value


def workbook_rows(path):
    import openpyxl

    return {sheet.title: [[value_of(cell) for cell in row] for row in sheet] for sheet in openpyxl.load_workbook(path)}


def csv_rows(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return {"CSV": list(csv.reader(file, strict=True))}


path = sys.argv[1]
sheets = workbook_rows(path) if path.endswith(".xlsx") else csv_rows(path)
print(json.dumps({name: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]] for name, rows in sheets.items()}))
