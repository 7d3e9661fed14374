"""`python -m faircut`."""

import sys

from faircut._cli import main

if __name__ == "__main__":
    sys.exit(main())
