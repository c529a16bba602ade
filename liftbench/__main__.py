"""`python -m liftbench`."""

import sys

from liftbench.cli import main

if __name__ == "__main__":
    sys.exit(main())
