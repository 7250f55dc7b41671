"""`python -m mapviewer` is the `mapviewer` command."""

import sys

from mapviewer.cli import main

sys.exit(main())
