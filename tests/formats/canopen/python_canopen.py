"""Prints, as JSON, what python-canopen reads in each EDS or DCF for node 5: null if it cannot load the file."""
import json
import logging
import sys

from canopen.objectdictionary import ODVariable
from canopen.objectdictionary.eds import import_eds


def plain(value):
    return value.hex(" ").upper() if isinstance(value, bytes) else value


def read(path):
    try:
        with open(path, encoding="utf-8", errors="replace") as file:
            dictionary = import_eds(file, None if path.endswith("unit.dcf") else 5)
    except Exception as error:
        print(path, repr(error), file=sys.stderr)
        return None
    entries = []
    for each in dictionary.values():
        is_variable = isinstance(each, ODVariable)
        for entry in [each] if is_variable else each.subindices.values():
            name = f"0x{entry.index:04X}" + ("" if is_variable else f"sub{entry.subindex:X}")
            if entry.index >= 0x1000:
                entries.append([name, entry.writable, plain(entry.default), plain(entry.value)])
    return {"node_id": dictionary.node_id, "bit_rate": dictionary.bitrate, "entries": entries}


logging.disable()
print(json.dumps([read(path) for path in sys.argv[1:]]))
