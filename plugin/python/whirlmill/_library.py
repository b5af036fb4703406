"""libwhirlmill through ctypes."""

import ctypes
import functools
import json
import os
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

Progress = Callable[[int, int, str], object]

_PROGRESS = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_size_t, ctypes.c_size_t, ctypes.c_char_p)
_CANCELLED = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p)


class _Monitor(ctypes.Structure):
    _fields_ = [("progress", _PROGRESS), ("cancelled", _CANCELLED), ("user", ctypes.c_void_p)]


@functools.cache
def library() -> ctypes.CDLL:
    """The one in this package's own prefix, or else the system's."""
    name = "libwhirlmill.so.1"
    beside = Path(__file__).resolve().parent.joinpath("../../..", name).resolve()
    loaded = ctypes.CDLL(str(beside) if beside.exists() else name)
    loaded.whirlmill_version.restype = ctypes.c_char_p
    loaded.whirlmill_run.argtypes = [ctypes.c_char_p] * 3 + [ctypes.POINTER(_Monitor), ctypes.POINTER(ctypes.c_char_p)]
    loaded.whirlmill_free.argtypes = [ctypes.c_char_p]
    loaded.whirlmill_free.restype = None
    return loaded


def to_json(value: object) -> str:
    def plain(item: object) -> object:
        if isinstance(item, os.PathLike):
            return os.fspath(item)
        if isinstance(item, Mapping):
            return dict(item)
        if hasattr(item, "tolist"):  # NumPy's numbers and arrays
            return item.tolist()
        raise TypeError(f"a job can't hold a {type(item).__name__}; use numbers, strings, lists and dicts")

    return json.dumps(value, ensure_ascii=False, indent=1, default=plain)


def call(command: str, text: str | None, options: Mapping[str, object], progress: Progress | None,
         cancel: threading.Event | None) -> tuple[int, dict[str, Any]]:
    """The status and the result. The work has a thread of its own, so that Ctrl-C reaches this one and stops it."""
    if "\0" in command + (text or ""):
        raise ValueError("this text has a null character, at which it would be cut off; remove it")
    raised: list[BaseException] = []

    def report(_user: object, done: int, total: int, name: bytes) -> None:
        try:
            if progress and not raised:
                progress(done, total, name.decode(errors="replace"))
        except BaseException as error:
            raised.append(error)

    monitor = _Monitor(_PROGRESS(report), _CANCELLED(lambda _user: bool(raised or (cancel and cancel.is_set()))))
    result = ctypes.c_char_p()
    with ThreadPoolExecutor(1) as pool:
        work = pool.submit(library().whirlmill_run, command.encode(), None if text is None else text.encode(),
                           to_json(options).encode(), monitor, ctypes.byref(result))
        try:
            work.result()
        except KeyboardInterrupt as interrupt:
            raised.append(interrupt)
    printed = result.value
    library().whirlmill_free(result)
    if raised:
        raise raised[0]
    if printed is None:
        raise MemoryError("whirlmill ran out of memory")
    return work.result(), json.loads(printed)
