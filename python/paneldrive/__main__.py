"""The `paneldrive` command."""

import os
import signal
import sys
from typing import NoReturn

from paneldrive._library import PREFIX


def main() -> NoReturn:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and the program would inherit that
    os.execv(PREFIX / "bin/paneldrive", ["paneldrive", *sys.argv[1:]])


if __name__ == "__main__":
    main()
