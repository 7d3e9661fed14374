import signal

# A shell's background job ignores SIGINT, and Python and its children inherit that. The tests of
# Ctrl-C would then never end.
signal.signal(signal.SIGINT, signal.default_int_handler)
