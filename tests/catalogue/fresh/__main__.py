"""Print the verdict on each program and its twin, and the score for each seed."""

import sys

from .entry import ENTRIES, SEEDS

for seed in map(int, sys.argv[1:] or SEEDS):
    caught = alarms = 0
    for name, entry in ENTRIES.items():
        flawed, twin = (entry.validate(seed, flawed=flawed).verdict for flawed in (True, False))
        caught += flawed == "fail"
        alarms += twin == "fail"
        print(f"{name:28}{entry.kind:11}flawed: {flawed:11}twin: {twin}", flush=True)
    print(f"seed {seed}: {caught} of {len(ENTRIES)} flaws caught, {alarms} twins failed")
