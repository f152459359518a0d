"""`python -m impeller_app` is the `impeller` command."""

import sys

from impeller_app.cli import main

if __name__ == "__main__":
    sys.exit(main())
