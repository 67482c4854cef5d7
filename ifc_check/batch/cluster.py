"""Checks on a dask.distributed cluster, whose scheduler gives a lost worker's bridges to another."""

import logging
import time
import warnings
from concurrent.futures import Future

from ifc_check.batch.jobs import Job, Outcome
from ifc_check.batch.processes import check_alone
from ifc_check.errors import InputError

CONNECT_S = 10.0
WITHOUT_WORKERS_S = 120.0


class Cluster:
    def __init__(self, address: str, jobs: int | None) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError(
                '--scheduler needs dask. Install it with: pip install "ifc-check[cluster]"'
            ) from None
        # What goes wrong is said once, as an error or in a row.
        for name in ("distributed", "distributed.client"):
            logging.getLogger(name).setLevel(logging.CRITICAL)
        self._address, self._jobs = address, jobs
        self._staffed = time.monotonic()
        try:
            # With no address, dask would start a cluster of its own.
            if not address.strip():
                raise ValueError
            self._client = Client(address, timeout=CONNECT_S, set_as_default=False)
        except (OSError, ValueError, RuntimeError, TypeError):
            raise self._no_answer() from None
        self._executor = self._client.get_executor(pure=False)

    def _no_answer(self) -> InputError:
        return InputError(
            f"no dask scheduler answers at {self._address!r}. "
            "Check the address, such as tcp://127.0.0.1:8786, and that the scheduler is running."
        )

    def capacity(self) -> int:
        """Enough to keep every worker busy, and no more, since the scheduler holds each job's model."""
        try:
            threads = sum(self._client.nthreads().values())
        except Exception:
            raise self._no_answer() from None
        if threads:
            self._staffed = time.monotonic()
        elif time.monotonic() - self._staffed > WITHOUT_WORKERS_S:
            raise InputError(
                f"the scheduler at {self._address} has no workers. Start some, and run the batch again."
            )
        # One job even for no workers, which makes an adaptive cluster start some.
        return self._jobs or max(2 * threads, 1)

    def submit(self, job: Job) -> Future[Outcome]:
        # The model goes in the task: scattered data would be lost with the worker that holds it.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            try:
                return self._executor.submit(check_alone, job)
            except Exception:
                raise self._no_answer() from None

    def close(self) -> None:
        self._client.close()
