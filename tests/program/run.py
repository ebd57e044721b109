"""Run the tests of the built program, and end on the counts. usage: run.py [PATTERN]"""

import sys
import unittest
from pathlib import Path

# Dask's workers import this file again.
if __name__ == "__main__":
    suite = unittest.defaultTestLoader.discover(str(Path(__file__).parent), [*sys.argv, "test_*.py"][1])
    result = unittest.TextTestRunner(sys.stdout, verbosity=0).run(suite)
    for test, reason in result.skipped:
        print(f"skipped {test.id()}: {reason}")
    failed = {getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors}
    skipped = len(result.skipped)
    print(f"{result.testsRun - len(failed) - skipped} passed, {len(failed)} failed, {skipped} skipped")
    sys.exit(1 if failed else 0)
