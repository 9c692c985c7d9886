"""Lets Python's signal handlers run, and Ctrl-C take effect, during a long call.

The library polls a callback, and Python runs pending handlers as soon as it executes
any bytecode there. An exception that escaped a ctypes callback would be printed and
lost, and a plain function could meet one before it enters its try block. So the
callback resumes a generator that is already inside one.
"""

import threading
from collections.abc import Generator
from typing import Any

from ._abi import Cancel

_raised: list[BaseException] = []


def _watch() -> Generator[int, object, None]:
    while True:
        try:
            while True:
                yield len(_raised)
        except GeneratorExit:
            return
        except BaseException as error:
            _raised.append(error)


class _Watcher:
    def __init__(self) -> None:
        self.generator: Any = _watch()
        next(self.generator)
        self.callback = Cancel(self.generator.send)


_watcher = _Watcher()


def _on_main_thread() -> bool:
    return threading.get_ident() == threading.main_thread().ident


def callback() -> Any:
    """Returns the cancel function for a call on this thread, or None."""
    global _watcher
    # Handlers run on the main thread only, and one that is running cannot be resumed.
    if not _on_main_thread() or _watcher.generator.gi_running:
        return None
    if _watcher.generator.gi_frame is None:
        _watcher = _Watcher()
    return _watcher.callback


def reraise() -> None:
    """Raises what a signal handler raised during this thread's last call."""
    if _raised and _on_main_thread():
        error = _raised[0]
        _raised.clear()
        raise error
