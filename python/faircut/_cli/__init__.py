"""The command line."""

import os
import sys
import warnings
from collections.abc import Sequence

from faircut._cli import commands, query
from faircut._cli.arguments import parse
from faircut._cli.output import check_outputs, deliver, note, say
from faircut._errors import VerificationError


def main(argv: Sequence[str] | None = None) -> int:
    """Returns the exit status: 0, or 1 for a failed check, 2 for bad input and 130 for Ctrl-C."""
    try:
        args = parse(sys.argv[1:] if argv is None else argv)
        with warnings.catch_warnings():
            warnings.simplefilter("default", RuntimeWarning)
            warnings.showwarning = lambda message, *_: note(args, str(message))
            check_outputs(args)
            deliver(args, query.answer(args) if args.command == "query" else commands.answer(args))
        sys.stdout.flush()
    except SystemExit as done:  # after --help and its like
        return int(done.code or 0)
    except KeyboardInterrupt:
        say("interrupted")
        return 130
    except BrokenPipeError:
        # Or Python complains again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except VerificationError as error:
        say(f"the result is wrong: {error}")
        return 1
    except OSError as error:
        say(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        return 2
    except MemoryError:
        say("there is not enough memory for this graph")
        return 2
    except (ValueError, OverflowError) as error:
        say(str(error))
        return 2
    return 0
