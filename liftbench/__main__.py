"""`python -m liftbench`, or `python` with the path of this folder, which needs no installing."""

import os
import sys

if __name__ == "__main__":
    if not __package__:
        # Python has put this folder on the path, but the package is found from the one above
        sys.path[0] = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    from liftbench.runtime.old_python import complaint

    if complaint():
        print(f"liftbench: {complaint()}", file=sys.stderr)
        sys.exit(3)
    from liftbench.cli import main

    sys.exit(main())
