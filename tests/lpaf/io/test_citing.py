import hashlib
import io
import json
import re
from pathlib import Path

import pytest

import lpaf
from lpaf.io import references
from lpaf.methods.registry import METHODS
from lpaf.support.version import VERSION
from tests.matrices import as_csv, correlations

KARATE = lpaf.load("karate")


@pytest.mark.parametrize("method", [*METHODS, "attribute:truth"])
def test_each_method_cites_just_the_works_that_it_lists(method):
    result = lpaf.detect(KARATE, seed=7, method=method)
    sentence, _, *listed = lpaf.cite(result).splitlines()
    cited = re.findall(r"\((\w+) (?:et al\.|and \w+) (\d{4})\)", sentence)
    assert sorted(cited) == [re.match(r"(\w+),.*?\((\d{4})\)", x).groups() for x in listed] != []
    assert ("seed 7" in sentence) == (method not in ("finetune", "attribute:truth"))
    assert ("Han et al." in sentence) == method.startswith("lpaf")
    assert lpaf.cite(result, format="bibtex").count("@") == len(listed)


def test_the_json_repeats_the_run_and_the_sentence_tells_it(tmp_path):
    (file := tmp_path / "corr.csv").write_bytes(data := as_csv(correlations()))
    network = lpaf.read(file, negative="absolute").filter(min_weight=0.3, self_loops=False)
    result = lpaf.detect(network, seed=5, markov_time=1.5, weight=None)
    lpaf.write(result, saved := io.BytesIO(), format="json")
    record = json.loads(saved.getvalue())
    given = record["input"]
    assert record["software"] == {"lpaf": VERSION}
    assert (given["name"], given["sha256"]) == ("corr.csv", hashlib.sha256(data).hexdigest())
    assert str(tmp_path) not in saved.getvalue().decode()

    chosen, weight = given["filters"]
    rest = lpaf.read(tmp_path / given["name"], **given["options"]).filter(**chosen)
    again = lpaf.detect(rest, **weight, **{k: record[k] for k in ("method", "seed", "markov_time")})
    lpaf.write(again, second := io.BytesIO(), format="json")
    assert second.getvalue() == saved.getvalue()

    assert lpaf.cite(result).startswith(
        "After taking absolute weights, removing self-loops, removing edges with a weight below "
        f"0.3 and ignoring weights, we found {len(result.communities)} communities in an "
        f"undirected network of 60 nodes and {network.n_edges} edges"
    )
    assert "at Markov time 1.5 (Kheirkhahzadeh et al. 2016)" in lpaf.cite(result)


def test_the_citation_file_has_our_version_and_references():
    text = (Path(lpaf.__file__).parents[1] / "CITATION.cff").read_text()
    assert f"\nversion: {VERSION}\n" in text
    for work in (references.LPAF, references.MAP_EQUATION):
        assert work.title in text
        assert work.doi in text


def test_the_sentence_counts_the_self_loops():
    network = lpaf.read(io.StringIO("a a\na b\nb b\nb c"))
    assert "4 edges (including 2 self-loops) with" in lpaf.cite(lpaf.detect(network))
    assert "2 edges with" in lpaf.cite(lpaf.detect(network.filter(self_loops=False)))
