"""A Dask cluster as an executor."""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager

from impeller.errors import InputError

CONNECT_SECONDS = 10


@contextmanager
def dask_executor(address: str) -> Iterator[tuple[Executor, int]]:
    """Yield an executor on the scheduler at `address`, and the number of its workers' threads."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError("scheduler: Dask is not installed; install impeller-design[dask]") from None
    if not address.strip():
        raise InputError('scheduler: expected an address such as "tcp://127.0.0.1:8786"')
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"scheduler: cannot reach {address}: {error}") from None
    with client:
        if not (threads := sum(client.nthreads().values())):
            raise InputError(f"scheduler: {address} has no workers; start some with `dask worker`")
        try:
            client.run(_import_the_models)
        except ImportError as error:
            raise InputError(f"scheduler: install impeller-design on every worker ({error})") from None
        yield client.get_executor(pure=False), threads


def _import_the_models() -> None:
    import optimize.sweeps.parts  # noqa: F401
