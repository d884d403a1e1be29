"""The statuses of results.csv, which are those of deqp-runner."""

PASS = "Pass"
SKIP = "Skip"
WARN = "Warn"
EXPECTED_FAIL = "ExpectedFail"
FLAKE = "Flake"
KNOWN_FLAKE = "KnownFlake"
FAIL = "Fail"
CRASH = "Crash"
TIMEOUT = "Timeout"
MISSING = "Missing"


def improvement(status: str) -> str:
    return f"UnexpectedImprovement({status})"


# How a case that ran can go wrong.
BROKEN = (CRASH, TIMEOUT, FAIL)
# Those that come with rules and a message.
FAULTED = (*BROKEN, WARN)
IMPROVEMENTS = tuple(map(improvement, (FAIL, PASS, SKIP, WARN)))
FAILING = frozenset((*BROKEN, *IMPROVEMENTS, MISSING))
# In the order in which reports list them: the most urgent first.
ALL = (*BROKEN, *IMPROVEMENTS, MISSING, FLAKE, KNOWN_FLAKE, EXPECTED_FAIL, WARN, PASS, SKIP)
