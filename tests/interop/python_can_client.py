"""Usage: python_can_client.py slcan|socketcand HOST PORT FRAME...

Sends each frame, written as candump does, and prints the one that comes in answer.
"""
import sys

import can

protocol, host, port, *frames = sys.argv[1:]
if protocol == "slcan":
    options = {"channel": f"socket://{host}:{port}", "bitrate": 500_000, "sleep_after_open": 0}
else:
    options = {"channel": "can0", "host": host, "port": int(port)}

with can.Bus(interface=protocol, ignore_config=True, **options) as bus:
    for frame in frames:
        identifier, data = frame.split("#")
        bus.send(can.Message(arbitration_id=int(identifier, 16), data=bytes.fromhex(data), is_extended_id=False))
        answer = bus.recv(timeout=10)
        if answer is None:
            sys.exit(f"no answer to {frame}")
        print(f"{answer.arbitration_id:03X}#{answer.data.hex().upper()}")
