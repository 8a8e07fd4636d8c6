"""`python -m crossbound`."""

import sys

from crossbound.cli import main

if __name__ == "__main__":
    sys.exit(main())
