import pytest
from scipy.stats import rankdata

import lpaf
from lpaf.runs.run import Run
from lpaf.runs.trace import Trace


@pytest.mark.parametrize("method", ["lpaf", "lpa"])
def test_lifetimes_order_the_labels_as_they_die_out(method):
    trace = Trace(Run.prepare(lpaf.load("karate"), 40, method))
    last = {label: at for at in range(len(trace)) for label in trace.labels_after(at).tolist()}
    assert len(set(last.values())) > 20
    assert rankdata(trace.lifetimes()).tolist() == rankdata([last[x] for x in range(34)]).tolist()
