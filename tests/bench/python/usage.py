"""Reports what a script used on file descriptor 3, in the form of usage.ts, and prints its result."""

import json
import os
import resource
import sys
import time

started = None


def start_clock():
    global started
    started = time.perf_counter()


def report(**result):
    print(json.dumps({"seconds": time.perf_counter() - started, **result}), flush=True)
    used = resource.getrusage(resource.RUSAGE_SELF)
    # macOS counts bytes, and Linux kilobytes.
    peak = used.ru_maxrss / 1024 if sys.platform == "darwin" else used.ru_maxrss
    usage = {"userCPUTime": used.ru_utime * 1e6, "systemCPUTime": used.ru_stime * 1e6, "maxRSS": peak}
    os.write(3, json.dumps(usage).encode())
    # Freeing the model is no part of the job.
    os._exit(0)
