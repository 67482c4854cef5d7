import gc
import os
import signal

import pytest

from ifc_check.runtime import meanwhile, rare_collections

two_cores = pytest.mark.skipif(
    len(getattr(os, "sched_getaffinity", lambda _: ())(0)) < 2, reason="forks only on Linux with two cores"
)


@two_cores
def test_work_goes_to_another_process_only_when_allowed():
    with meanwhile(os.getpid, may_fork=True) as forked, meanwhile(os.getpid, may_fork=False) as own:
        assert forked() != os.getpid() == own()


@two_cores
def test_work_whose_process_dies_is_done_here():
    parent = os.getpid()

    def dies_abroad():
        return "here" if os.getpid() == parent else os.kill(os.getpid(), signal.SIGKILL)

    with meanwhile(dies_abroad, may_fork=True) as answer:
        assert answer() == "here"


def test_an_error_is_raised_here():
    with meanwhile(lambda: 1 / 0, may_fork=True) as answer, pytest.raises(ZeroDivisionError):
        answer()


def test_the_callers_collector_is_left_as_it_was():
    usual = gc.get_threshold()
    with rare_collections():
        assert gc.get_threshold()[0] >= 200_000
    assert gc.get_threshold() == usual
