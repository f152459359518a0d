"""Calls that a Dask cluster carries out."""

from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from typing import Any

from impeller.errors import InputError

CONNECT_SECONDS = 10


@contextmanager
def dask_cluster(address: str) -> Iterator[tuple[Callable[..., Any], int]]:
    """Yield `call(function, *arguments)`, which waits for the result, and the number of workers' threads."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("scheduler: Dask is not installed; install impeller-design[dask]") from None
    if not address.strip():
        raise InputError('scheduler: expected an address such as "tcp://127.0.0.1:8786"')
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"scheduler: cannot reach {address}: {error}") from None

    def call(function: Callable[..., Any], *arguments: Any) -> Any:
        try:
            return client.submit(function, *arguments, pure=False).result()
        except Exception as error:
            if isinstance(error, CancelledError | KilledWorker) or client.status != "running":
                raise OSError("the cluster dropped a chunk; run the sweep again to carry on") from error
            raise

    with client:
        if not (threads := sum(client.nthreads().values())):
            raise InputError(f"scheduler: {address} has no workers; start some with `dask worker`")
        try:
            client.run(_import_the_models)
        except ImportError as error:
            raise InputError(f"scheduler: install impeller-design on every worker ({error})") from None
        yield call, threads


def _import_the_models() -> None:
    import optimize.sweeps.parts  # noqa: F401
