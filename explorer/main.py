"""What `panel serve explorer` runs for each visitor."""

import sys

from explorer.serving import serve

serve(sys.argv[1:])
