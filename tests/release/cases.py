"""What is pinned of a release, through public names only, so that any release can run this.

To pin a release, check it out, and run `python -m tests.release.cases tests/release/COMMIT`.
"""

import gzip
import json
import subprocess
import sys
from pathlib import Path

import lpaf

METHODS = ("lpaf", "lpaf-refined", "lpa", "nsdlpa", "louvain", "infomap", "finetune")
NETWORKS = {"plain": "dolphins", "weighted": "lesmis", "directed": "celegans"}
SEEDS = (0, 1, 40)
EXPORTS = ("csv", "json", "clu", "graphml", "gexf", "jsonl", "svg", "png")


def outcome(kind, method, seed):
    result = lpaf.detect(lpaf.load(NETWORKS[kind]), seed=seed, method=method)
    return {"codelength": result.codelength, "labels": " ".join(map(str, result.labels))}


def exported_result():
    return lpaf.detect(lpaf.load("karate"), seed=40)


def pin(folder):
    folder.mkdir(exist_ok=True)
    results = {
        f"{kind} {method} {seed}": outcome(kind, method, seed)
        for kind in NETWORKS
        for method in METHODS
        for seed in SEEDS
    }
    (folder / "results.json").write_text(json.dumps(results, indent=1) + "\n")
    for ending in EXPORTS:
        lpaf.write(exported_result(), folder / f"karate.{ending}")
    replay = folder / "karate.html"
    command = [sys.executable, "-m", "explorer.cli", "replay", "karate", "-o", replay]
    subprocess.run(command, check=True)
    replay.with_suffix(".html.gz").write_bytes(gzip.compress(replay.read_bytes(), mtime=0))
    replay.unlink()


if __name__ == "__main__":
    pin(Path(sys.argv[1]))
