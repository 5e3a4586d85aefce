"""Prints, as JSON, how many variables and sub-objects each EDS, DCF, XDD or XDC has."""
import json
import re
import sys


def in_xml(text):
    entries = set()
    for tag, rest in re.findall(r"<(?:\w+:)?(?:CANopen)?((?:Sub)?Object)\s([^>]*)>", text):
        number = int(re.search(r'\b(?:index|subIndex)="(\w+)"', rest)[1], 16)
        if tag == "SubObject":
            entries.add((index, number))
        else:
            index = number
            if 'objectType="7"' in rest:
                entries.add((index, 0))
    return len(entries)


def in_ini(text):
    def number(key, body, otherwise=0):
        found = re.search(rf"^{key}=(\w+)", body, re.M)
        return int(found[1], 0) if found else otherwise

    entries = set()
    for index, sub, body in re.findall(r"^\[([0-9a-f]{4})(?:sub(\w+))?\](.*?)(?=^\[|\Z)", text, re.M | re.S):
        if sub or number("objecttype", body, 7) in (2, 7):
            entries.add((index, int(sub or "0", 16)))
        elif compact := number("compactsubobj", body):
            entries.update((index, each) for each in range(min(compact, 254) + 1))
    implicit = 0
    if (mask := number("compactpdo", text)) and not any("1400" <= index < "1c00" for index, _ in entries):
        mapping = 64 // (number("granularity", text) or 8)
        implicit = (number("nrofrxpdo", text) + number("nroftxpdo", text)) * (bin(mask).count("1") + mapping + 2)
    return len(entries) + implicit


def count(path):
    with open(path, encoding="latin-1") as file:
        text = file.read()
    return in_xml(text) if "ISO15745" in text else in_ini(text.lower())


print(json.dumps({path: count(path) for path in sys.argv[1:]}))
