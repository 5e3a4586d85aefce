"""Prints the name of a new pseudo-terminal, and wires its far end to the TCP server at HOST PORT."""

import os
import select
import socket
import sys

far_end, line = os.openpty()
server = socket.create_connection((sys.argv[1], int(sys.argv[2])))
print(os.ttyname(line), flush=True)
while True:
    for source in select.select([far_end, server.fileno()], [], [])[0]:
        data = os.read(source, 4096)
        if not data:
            sys.exit()
        os.write(server.fileno() if source == far_end else far_end, data)
