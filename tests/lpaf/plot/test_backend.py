import subprocess
import sys


def test_options_work_if_bokehs_back_end_was_imported_first():
    code = "import holoviews as hv, holoviews.plotting.bokeh, lpaf.plot; hv.opts.Curve(color='red')"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
