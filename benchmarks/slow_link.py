"""A relay on this machine that delays all traffic to a server, as a slow network would."""

import asyncio
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

from benchmarks.rig import Server, panel_serve


@contextmanager
def slow_server(round_trip: float) -> Iterator[Server]:
    """Start the app behind a relay that adds this many seconds to each round trip."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        host = f"localhost:{listener.getsockname()[1]}"
        with panel_serve("--allow-websocket-origin", host) as server:
            parts, done = urlsplit(server.url), threading.Event()
            relay = _relay(listener, parts.port or 80, round_trip / 2, done)
            (thread := threading.Thread(target=asyncio.run, args=(relay,))).start()
            try:
                yield server._replace(url=parts._replace(netloc=host).geturl())
            finally:
                done.set()
                thread.join()


async def _relay(listener: socket.socket, port: int, delay: float, done: threading.Event) -> None:
    async def join(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        with suppress(OSError, asyncio.CancelledError):
            back, forth = await asyncio.open_connection("127.0.0.1", port)
            await asyncio.gather(_carry(reader, forth, delay), _carry(back, writer, delay))

    await asyncio.start_server(join, sock=listener)
    await asyncio.to_thread(done.wait)


async def _carry(reader: asyncio.StreamReader, writer: asyncio.StreamWriter, delay: float) -> None:
    on_the_way: asyncio.Queue[tuple[float, bytes]] = asyncio.Queue()

    async def take() -> None:
        data = b"first"
        while data:
            data = await reader.read(2**16)
            on_the_way.put_nowait((time.monotonic() + delay, data))

    async def give() -> None:
        while (item := await on_the_way.get())[1]:
            await asyncio.sleep(item[0] - time.monotonic())
            writer.write(item[1])
        writer.close()

    await asyncio.gather(take(), give())
