"""Shares cases out among supervised workers."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence

from glconform.execution.errors import WorkerLostError, WrongDriverError
from glconform.execution.results import Detail
from glconform.execution.selection import Piece, Source
from glconform.execution.supervisor import Finished, Worker, wait_for_news
from glconform.execution.worker import MAX_BATCH, Scrutiny, Setup
from glconform.harness.capabilities import Capabilities
from glconform.runners.protocol import RunnerError

# Batches grow until they take this long: round trips then cost nothing, and all jobs end together.
_BATCH_SECONDS = 0.1
_FIRST_BATCH = 8
_GROWTH = 8


class _Job:
    """Works through one piece in order, since neighbouring cases share compiled shaders."""

    def __init__(self, piece: Piece, worker: Worker, explain: bool) -> None:
        self.explain = explain
        self.source = piece.source
        self.worker = worker
        self.waiting = piece.numbers
        self.running: Sequence[int] = ()
        self.batch_size = _FIRST_BATCH
        self.suspects = 0  # at the head of `waiting`

    def submit(self, positions: Sequence[int], reads_back: bool) -> None:
        self.running, self.waiting = self.waiting[: self.batch_size], self.waiting[self.batch_size :]
        batch = [positions[number] for number in self.running]
        self.worker.submit(self.source, batch, self.explain, Scrutiny(self.suspects, reads_back))

    def take(self, finished: Finished) -> Iterator[tuple[int, tuple[Detail, float]]]:
        running, self.running = self.running, ()
        self.suspects = max(self.worker.suspects, self.suspects - len(finished))
        if len(finished) < len(running):
            self.waiting = [*running[len(finished) :], *self.waiting]
        else:
            seconds = sum(seconds for _, seconds in finished) or _BATCH_SECONDS
            fitting = int(len(finished) * _BATCH_SECONDS / seconds)
            self.batch_size = max(1, min(fitting, self.batch_size * _GROWTH, MAX_BATCH))
        return zip(running, finished, strict=False)

    def give_half(self) -> Piece:
        kept = len(self.waiting) // 2
        self.waiting, given = self.waiting[:kept], self.waiting[kept:]
        return Piece(self.source, given)


class Pool:
    """Workers stay open from one call to the next. None outlives the `with` block."""

    def __init__(
        self, setup: Setup, timeout: float, jobs: int = 1, interrupted: Callable[[], bool] = lambda: False
    ) -> None:
        self._setup, self._timeout, self._max_jobs, self._interrupted = setup, timeout, jobs, interrupted
        self._workers: list[Worker] = []
        self._idle: list[Worker] = []
        self._cannot_read_back: set[str] = set()  # the APIs
        self.profiles: dict[str, Capabilities] = {}  # by API, of the contexts that have run a case
        self.explains = True  # False where only the status of a failure matters

    def __enter__(self) -> Pool:
        return self

    def __exit__(self, *_: object) -> None:
        self.dismiss()
        while self._workers:
            self._workers.pop().join()

    def dismiss(self) -> None:
        """Send every worker away, so that the next case runs in a fresh process."""
        self._idle.clear()
        for worker in self._workers:
            worker.dismiss()

    def warm_up(self, apis: Iterable[str]) -> None:
        """Start opening a context for each API, and return at once."""
        self._idle += [self._worker_for(api) for api in apis]

    def drivers(self, apis: Iterable[str]) -> dict[str, Capabilities | RunnerError]:
        """What each API's context offers, or why the runner has none. Incomplete if interrupted."""
        found: dict[str, Capabilities | RunnerError] = {}
        for worker in [self._worker_for(api) for api in apis]:
            try:
                while not worker.capabilities and not self._interrupted():
                    wait_for_news([worker])
                    worker.poll()
            except (WorkerLostError, WrongDriverError):
                raise
            except RunnerError as refusal:
                found[worker.api] = refusal
            if worker.capabilities:
                found[worker.api] = worker.capabilities
                self._idle.append(worker)
        return found

    def driver(self, api: str) -> Capabilities:
        found = self.drivers([api])[api]
        if isinstance(found, RunnerError):
            raise found
        return found

    def run_one(self, source: Source, position: int) -> Detail:
        [(_, (detail, _))] = self.run([Piece(source, [0])], [position])
        return detail

    def run(
        self, pieces: Iterable[Piece], positions: Sequence[int]
    ) -> Iterator[tuple[int, tuple[Detail, float]]]:
        """The number, detail and seconds of each case, as they come in."""
        queue = deque(pieces)
        jobs: list[_Job] = []
        self._assign(jobs, queue, positions)
        while jobs:
            wait_for_news([job.worker for job in jobs])
            if self._interrupted():
                for job in jobs:
                    yield from job.take(job.worker.abandon())
                return
            for job in list(jobs):
                if (finished := job.worker.poll()) is not None:
                    self._learn_from(job.worker)
                    results = job.take(finished)
                    self._assign(jobs, queue, positions)  # first, so that no worker waits for the caller
                    yield from results

    def _learn_from(self, worker: Worker) -> None:
        if worker.fell_in_rehearsal:
            self._cannot_read_back.add(worker.api)
        if worker.capabilities:
            self.profiles[worker.api] = worker.capabilities

    def _submit(self, job: _Job, positions: Sequence[int]) -> None:
        job.submit(positions, reads_back=job.source.api not in self._cannot_read_back)

    def _assign(self, jobs: list[_Job], queue: deque[Piece], positions: Sequence[int]) -> None:
        for job in [job for job in jobs if not job.running]:
            if job.waiting:
                job.worker = job.worker if job.worker.alive else self._worker_for(job.source.api)
                self._submit(job, positions)
            else:
                jobs.remove(job)
                self._idle += [job.worker] if job.worker.alive else []
        while len(jobs) < self._max_jobs:
            busiest = max(jobs, key=lambda job: len(job.waiting) / job.batch_size, default=None)
            if queue:
                piece = queue.popleft()
            elif busiest and len(busiest.waiting) > busiest.batch_size:
                piece = busiest.give_half()
            else:
                break
            jobs.append(_Job(piece, self._worker_for(piece.source.api), self.explains))
            self._submit(jobs[-1], positions)
        while len(self._idle) > self._max_jobs + 1:
            self._idle.pop(0).dismiss()

    def _worker_for(self, api: str) -> Worker:
        for worker in reversed(self._idle):
            if worker.api == api:
                self._idle.remove(worker)
                return worker
        # A run may have thousands of crashes; each dead worker holds file descriptors until it is dropped.
        self._workers = [worker for worker in self._workers if not worker.has_ended()]
        self._workers.append(Worker(self._setup, api, self._timeout))
        return self._workers[-1]
