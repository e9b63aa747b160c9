"""Install a wheel, a source archive or a git URL in a new environment, and use it from elsewhere.

.venv/bin/python .ci/try_install.py dist/lpaf-*.whl
"""

import asyncio
import re
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from benchmarks.rig import python_server
from benchmarks.visitor import Visitor

PLOT = "import lpaf; lpaf.write(lpaf.plot.network(lpaf.detect(lpaf.load('karate'))), 'plot.pdf')"


async def look_around(url: str) -> None:
    visitor = await Visitor.arrive(f"{url}?network=dolphins")
    await visitor.player.seek(visitor.player.last)
    assert re.search(r"found <b>\d communities", visitor.player.html("caption"))
    await visitor.act("toolbar", "page", "learn")
    assert "Friends form circles" in await visitor.wait_for("guide", "Next lesson")


def main(source: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        commands = Path(folder, "bin")
        subprocess.run([commands / "pip", "install", "--quiet", source], check=True)
        table = subprocess.check_output([commands / "lpaf", "detect", "karate"], cwd=folder)
        assert len(table.splitlines()) == 1 + 34
        subprocess.run([commands / "python", "-c", PLOT], cwd=folder, check=True)
        assert Path(folder, "plot.pdf").read_bytes().startswith(b"%PDF")
        explore = (str(commands / "lpaf"), "explore", "--no-browser", "--port", "{port}")
        with python_server(*explore, folder=Path(folder), python=commands / "python") as server:
            asyncio.run(asyncio.wait_for(look_around(server.url), 180))
    print(f"{source} works.")


if __name__ == "__main__":
    main(sys.argv[1])
