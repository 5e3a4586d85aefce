"""Prints the parameter and configuration bytes that pyprofibus makes of GSD MODULE..."""

import sys

from pyprofibus.gsd import GsdInterp

station = GsdInterp.fromFile(sys.argv[1])
for name in sys.argv[2:]:
    station.setConfiguredModule(name)
print(station.getUserPrmData().hex(" ").upper())
print(b"".join(bytes(each.getDU()) for each in station.getCfgDataElements()).hex(" ").upper())
