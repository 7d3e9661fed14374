from collections.abc import Callable

class Control:
    def __init__(
        self, seed: int, threads: int, progress: Callable[[int, int], object] | None, /
    ) -> None: ...
