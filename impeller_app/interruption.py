"""Ctrl-C that waits for a good moment."""

import signal
import threading
from typing import Self

from impeller_app.terminal import note


class Interruption:
    """From the first `check` to the end of the block, Ctrl-C is only noted. A second one stops at once."""

    def __init__(self) -> None:
        self.asked = self._waiting = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._waiting:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def check(self) -> None:
        """This is a good moment: raise `KeyboardInterrupt` if Ctrl-C has been pressed."""
        if self.asked:
            note("Stopping. Press Ctrl-C again to stop without keeping the front so far.")
            raise KeyboardInterrupt
        is_ours = signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if is_ours and threading.current_thread() is threading.main_thread():
            self._waiting = True
            signal.signal(signal.SIGINT, self._note)

    def _note(self, *_: object) -> None:
        self.asked = True
        signal.signal(signal.SIGINT, signal.default_int_handler)
