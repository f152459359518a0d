"""Where the `impeller` command and `python -m impeller_app` start."""

import sys


def start() -> int:
    """Ctrl-C during the first imports shows no traceback either."""
    try:
        from impeller_app.cli import main

        return main()
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(start())
