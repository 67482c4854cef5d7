"""`python -m tests.mutation [module ...]` lists the small faults in the standards that no test sees.

The tests are loaded once. For each mutant, the quick ones that reach it are run until one fails: first those
of the equations themselves, and then the others in a fork, where what they cache can do no harm.
"""

import gc
import importlib
import os
import pickle
import pkgutil
import signal
import sys
import time
import traceback
from collections import Counter, defaultdict

import pytest

from ifc_check import standards
from tests import verification
from tests.mutants import KINDS, mutants_of

OF_EQUATIONS = ("tests/standards", "tests/girder/test_girder_equations.py")
# Tests of numbers. None compares a page or a catalogue's text.
TESTS = [
    "tests/standards",
    "tests/calc",
    "tests/girder",
    "tests/analysis/test_distribution.py",
    "tests/members/test_diaphragm_case.py",
    "tests/members/test_member_axial_and_range.py",
    "tests/members/test_member_flexure_and_shear.py",
    "tests/members/test_member_torsion.py",
    "tests/seismic/test_column_sections.py",
    "tests/validation/test_aisc_members.py",
    "tests/validation/test_nsba_girders.py",
    "tests/validation/test_piers_against_kim.py",
    "--ignore=tests/girder/test_girder_coverage.py",
    "-k not reaches_every_equation and not can_be_printed",
]
MACHINERY = ("equation", "formula")
SECONDS_A_MUTANT = 0.15
"""Of CPU, for all its tests together. A mutant that only a slower test would catch counts as surviving."""
SECONDS_OF_A_HANG = 10


def forked(work, *arguments):
    """What `work` returns in a copy of this process, or None if the copy dies."""
    reader, writer = os.pipe()
    if not (child := os.fork()):
        try:
            with os.fdopen(writer, "wb") as pipe:
                pickle.dump(work(*arguments), pipe)
        except BaseException:
            traceback.print_exc()
        finally:
            os._exit(0)
    os.close(writer)
    with os.fdopen(reader, "rb") as pipe:
        answer = pipe.read()
    os.waitpid(child, 0)
    return pickle.loads(answer) if answer else None


def passes(test):
    try:
        test.ihook.pytest_runtest_setup(item=test)
        test.runtest()
    except (Exception, pytest.fail.Exception, pytest.skip.Exception):
        return False
    finally:
        # A true report of a failure takes longer than the test, but `tmp_path` cannot end without one.
        if "tmp_path" in test.fixturenames:
            test.ihook.pytest_runtest_makereport(item=test, call=pytest.CallInfo.from_call(list, "call"))
        test.ihook.pytest_runtest_teardown(item=test, nextitem=None)
    return True


def timed(tests):
    """The seconds of each test that passes, and the modules that they import on the way."""
    seconds = {}
    for index, test in enumerate(tests):
        start = time.process_time()
        if passes(test):
            seconds[index] = time.process_time() - start
    return seconds, [name for name in sys.modules if name.startswith(("ifc_check", "scipy", "numpy"))]


def reach(tests, chosen):
    """The tests that run each (file, line) of the standards, and those that run code that reads each name."""
    reached, folder = defaultdict(set), standards.__path__[0]

    def on_line(frame, *_):
        reached[frame.f_code.co_filename, frame.f_lineno].add(index)
        return on_line

    def on_call(frame, *_):
        called.add(frame.f_code)
        return on_line(frame) if frame.f_code.co_filename.startswith(folder) else None

    for index in chosen:
        called = set()
        sys.settrace(on_call)
        passes(tests[index])
        sys.settrace(None)
        for name in {
            name for code in called if "site-packages" not in code.co_filename for name in code.co_names
        }:
            reached[name].add(index)
    return reached


def candidates(mutant, reached):
    if not mutant.function:
        return set().union(*(reached[name] for name in mutant.definitions()[1]))
    body, line = mutant.function.body, mutant.node.lineno
    # A default value belongs to the whole function.
    lines = [line] if line >= body[0].lineno else range(line, body[-1].end_lineno + 1)
    return set().union(*(reached[mutant.module.__file__, line] for line in lines))


def verdict(mutant, tests):
    if not tests:
        return "not reached"
    direct = [test for test in tests if test.nodeid.startswith(OF_EQUATIONS)]
    others = [test for test in tests if test not in direct]
    with mutant.applied():
        survives = all_pass(direct) and (not others or forked(all_pass, others))
    return {True: "survived", False: "killed", None: "crashed"}[survives]


def all_pass(tests):
    signal.signal(signal.SIGVTALRM, lambda *_: pytest.fail("it hangs"))
    signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS_OF_A_HANG)
    try:
        return all(map(passes, tests))
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


class Campaign:
    def __init__(self, mutants):
        self.mutants = mutants

    def pytest_runtestloop(self, session):
        tests, killed = session.items, Counter()
        seconds, modules = forked(timed, tests)
        for name in modules:
            importlib.import_module(name)
        reached = forked(reach, tests, [index for index in seconds if seconds[index] < SECONDS_A_MUTANT])
        # The collector would touch, and so copy, every page in each fork.
        gc.freeze()
        for mutant in self.mutants:
            chosen, spent = [], 0.0
            for index in sorted(candidates(mutant, reached), key=seconds.get):
                if (spent := spent + seconds[index]) <= SECONDS_A_MUTANT:
                    chosen.append(tests[index])
            outcome = verdict(mutant, chosen)
            if outcome == "killed":
                killed[mutant.kind] += 1
            else:
                print(f"{outcome}: {mutant}", flush=True)
        assert all(passes(tests[i]) for i in seconds if tests[i].nodeid.startswith(OF_EQUATIONS)), "one stuck"
        total = Counter(mutant.kind for mutant in self.mutants)
        for kind in KINDS:
            print(f"{kind}: {killed[kind]} killed of {total[kind]}")
        unused = [test.nodeid for index, test in enumerate(tests) if index not in seconds]
        print(f"{len(seconds)} tests were used. Left out, as they skip or fail with no mutant: {unused}")
        return True


def main(wanted):
    os.environ[verification.MODE] = "ignore"
    names = [module.name for module in pkgutil.walk_packages(standards.__path__, f"{standards.__name__}.")]
    names = [name for name in names if not name.endswith(MACHINERY)]
    names = [name for name in names if not wanted or any(part in name for part in wanted)]
    mutants = [mutant for name in names for mutant in mutants_of(importlib.import_module(name))]
    options = ["-q", "-s", "--assert=plain", "-p", "no:cacheprovider", "-p", "no:logging", "-W", "ignore"]
    return pytest.main([*options, *TESTS], plugins=[Campaign(mutants)])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
