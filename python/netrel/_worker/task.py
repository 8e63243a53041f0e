"""What every task has: a way to answer, and the library's objects that it must free."""

import pickle
import time
from typing import Any, BinaryIO

from .._protocol import ITEM, WARNING, Request
from .library import Scope, message_of, pointer, take_text
from .loading import load_network, load_options

_LARGEST_BATCH = 1024
_LONGEST_WAIT = 0.05  # seconds between two batches


class Task(Scope):
    def __init__(self, answers: BinaryIO) -> None:
        super().__init__()
        self.is_quiet = False  # for a network whose warnings the caller gets from another task
        self._answers = answers
        self._batch: list[object] = []
        self._sent_at = 0.0

    def send(self, kind: int, value: object) -> None:
        self._answers.write(pickle.dumps((kind, value)))
        self._answers.flush()

    def warn(self, message: str) -> None:
        if not self.is_quiet:
            self.send(WARNING, message)

    def warn_of_stop(self, reason: Any) -> None:
        if reason:
            self.warn(message_of(reason))

    def load(self, request: Request, required: int, any_terminals: bool = False) -> tuple[Any, Any]:
        """The network and the options. With ANY_TERMINALS, the file's own are dropped."""
        options = load_options(self, request)
        network = load_network(self, request, required, self.warn, any_terminals)
        if warning := pointer("demand_warning", network):
            self.warn(take_text(warning))
        return network, options

    def add_item(self, item: object) -> bool:
        """Items go in batches, since a message for each would take most of the time."""
        self._batch.append(item)
        if len(self._batch) == _LARGEST_BATCH or time.monotonic() > self._sent_at + _LONGEST_WAIT:
            self.flush()
        return True

    def flush(self) -> None:
        if self._batch:
            self.send(ITEM, self._batch)
        self._batch, self._sent_at = [], time.monotonic()
