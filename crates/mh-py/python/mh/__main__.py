"""The `mh` command, which `python -m mh` also runs."""

import signal
import sys

from . import _native


def main() -> int:
    """Run the command line, and return its exit status."""
    # Python's own handler would only take note of Ctrl-C until the command had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    program = "mh" if sys.argv[0].endswith("__main__.py") else sys.argv[0]
    return _native.command([program, *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
