"""Run by test_process.py: signals arrive during calls, and their handler calls and forks."""

import os
import signal
import threading

import numpy as np

import scajac

A = np.eye(150) + 1
handled, stop = [], threading.Event()


def solve():
    assert abs(scajac.eigvalsh(A)[-1] - 151) < 1e-10


def handler(*_):
    solve()
    child = os.fork()
    if child == 0:
        solve()
        os._exit(0)
    handled.append(os.waitpid(child, 0)[1])
    if len(handled) < 20:
        signal.setitimer(signal.ITIMER_REAL, 0.003)


def keep_solving():
    while not stop.is_set():
        solve()


other = threading.Thread(target=keep_solving, daemon=True)
other.start()
signal.signal(signal.SIGALRM, handler)
signal.setitimer(signal.ITIMER_REAL, 0.003)
while len(handled) < 20:
    solve()
stop.set()
other.join()
assert handled == [0] * 20
