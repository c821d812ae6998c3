"""--cluster local: a Dask scheduler and its workers, each a child of this process, on the loopback interface.

They are forked once Dask is loaded, which starts them many times faster than `LocalCluster` does, and has the
kernel end them with this process.
"""

import asyncio
import gc
import os
from collections.abc import Callable
from functools import partial
from tempfile import TemporaryDirectory
from typing import Any, TextIO

import dask
import distributed

from farkas.frontend.process.children import fork_child, resident_bytes

LOOPBACK = "127.0.0.1"
# No web pages, and none of the sampling that feeds them: it would take time from the search.
QUIET = {
    "distributed.scheduler.http.routes": [],
    "distributed.worker.http.routes": [],
    "distributed.worker.profile.enabled": False,
    "distributed.admin.tick.interval": "1s",
    "distributed.admin.system-monitor.interval": "10s",
    "distributed.admin.system-monitor.gil.enabled": False,
}


class LocalCluster:
    def __init__(self, workers: int) -> None:
        """Raises OSError."""
        security = distributed.Security()
        listening = {
            "host": LOOPBACK,
            "protocol": "tls" if security.require_encryption or security.tls_scheduler_cert else "tcp",
            "dashboard": False,
            "dashboard_address": f"{LOOPBACK}:0",
        }
        gc.freeze()  # so that the children leave the pages shared
        # Each server insists on a folder, but nothing is ever spilled to it.
        with TemporaryDirectory() as folder, dask.config.set({**QUIET, "temporary-directory": folder}):
            self.scheduler, news = start(partial(distributed.Scheduler, port=0, **listening))
            self.address = address_in(news)
            worker = partial(distributed.Worker, self.address, nthreads=1, memory_limit=0, **listening)
            self.workers = dict(start(worker) for _ in range(workers))
            for news in self.workers.values():
                address_in(news)

    def has_workers(self) -> bool:
        for process in list(self.workers):
            if os.waitpid(process, os.WNOHANG)[0]:
                del self.workers[process]
        return bool(self.workers)

    def resident_bytes(self) -> int:
        """With this process. A page that several share counts for each."""
        return sum(map(resident_bytes, (os.getpid(), self.scheduler, *self.workers)))


def start(new_server: Callable[[], Any]) -> tuple[int, TextIO]:
    """Its process, and a pipe on which it tells its address, or an exclamation mark and why it has none."""
    reading, writing = os.pipe()
    with open(writing, "w") as news:
        process = fork_child(lambda: asyncio.new_event_loop().run_until_complete(serve(new_server, news)))
    return process, open(reading)


async def serve(new_server: Callable[[], Any], news: TextIO) -> None:
    with news:
        try:
            server = await new_server()
            server.http_server.stop()  # Dask opens one even without a dashboard
        except Exception as error:
            news.write(f"!{error.__cause__ or error}")
            return
        news.write(server.address)
    await server.finished()


def address_in(news: TextIO) -> str:
    with news:
        text = news.read()
    if not text or text.startswith("!"):
        raise OSError(text[1:] or "one of its processes has died")
    return text
