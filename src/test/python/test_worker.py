"""The Java process: one for all calls, replaced when it must be, and never left behind."""

import contextlib
import multiprocessing
import os
import signal
import subprocess
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor

import nibabel
import numpy as np
import pytest

import unshade
from support import PATIENCE, assert_same, python, wait_until, workers
from unshade import _sharing


@pytest.fixture(scope="module")
def temporary(tmp_path_factory):
    """A temporary folder in which this process's workers are the only ones."""
    _sharing._stop_shared()
    with pytest.MonkeyPatch.context() as patch:
        folder = tmp_path_factory.mktemp("my temporary")
        patch.setattr(tempfile, "tempdir", str(folder))
        yield folder
        _sharing._stop_shared()


@pytest.fixture
def stuck(tmp_path):
    """A scan that never arrives, so that a call stays under way."""
    os.mkfifo(tmp_path / "stuck.nii")
    return tmp_path / "stuck.nii"


@contextlib.contextmanager
def once_read(stuck, action):
    """Acts from another thread, when the worker has opened the stuck scan."""
    over = threading.Event()

    def act():
        with open(stuck, "wb"):
            action()
            over.wait(PATIENCE)

    threading.Thread(target=act, daemon=True).start()
    try:
        yield
    finally:
        over.set()


def level_after_call(level):
    """Tells one call's answer from another's."""
    array = np.full((8, 8, 8), level)
    return unshade.correct(array, array > 0, spacing=5, method="none").image.max()


def test_threads_share_one_worker_that_has_no_socket_and_keeps_no_files(temporary):
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(level_after_call, range(1, 13))) == list(range(1, 13))
    (worker,) = workers(temporary)
    with pytest.raises(unshade.UsageError):
        unshade.correct("absent.nii")

    assert level_after_call(5) == 5
    assert workers(temporary) == [worker]
    assert not list(temporary.glob("*/*"))
    if os.path.isdir("/proc"):
        files = {os.readlink(it.path) for it in os.scandir(f"/proc/{worker}/fd")}
        for table in "tcp", "tcp6", "udp", "udp6":
            with contextlib.suppress(FileNotFoundError), open(f"/proc/net/{table}") as lines:
                assert not files & {f"socket:[{line.split()[9]}]" for line in lines}


def test_a_worker_that_died_between_calls_comes_back(temporary):
    level_after_call(1)
    os.kill(*workers(temporary), signal.SIGKILL)

    assert level_after_call(2) == 2
    assert len(list(temporary.iterdir())) == 1


def test_a_crash_fails_only_the_call_under_way(temporary, stuck):
    with once_read(stuck, lambda: os.kill(*workers(temporary), signal.SIGKILL)):
        with pytest.raises(unshade.WorkerError, match="exit code 137"):
            unshade.correct(stuck)

    assert not list(temporary.iterdir())
    assert level_after_call(3) == 3


def test_an_interrupted_call_stops_its_job_and_answers_no_other(temporary, stuck):
    main = threading.get_ident()
    with once_read(stuck, lambda: signal.pthread_kill(main, signal.SIGINT)):
        with pytest.raises(KeyboardInterrupt):
            unshade.correct(stuck)
        assert not workers(temporary) and not list(temporary.iterdir())

        assert level_after_call(4) == 4


def test_children_forked_during_a_call_get_workers_of_their_own(temporary, stuck):
    with ThreadPoolExecutor(1) as thread:
        call = thread.submit(unshade.correct, stuck)
        with open(stuck, "wb"):
            parents = workers(temporary)
            with multiprocessing.get_context("fork").Pool(2) as pool:
                assert pool.map_async(level_after_call, [1, 2, 3, 4]).get(PATIENCE) == [1, 2, 3, 4]
                assert len(workers(temporary)) > 1
            stuck.unlink()
        assert isinstance(call.exception(PATIENCE), unshade.ScanError)

    wait_until(lambda: len(list(temporary.iterdir())) == 1)
    assert level_after_call(6) == 6
    assert workers(temporary) == parents


def test_a_child_that_exits_normally_leaves_its_parents_worker_alone(scan, tmp_path):
    script = """
        import tempfile
        unshade.correct(sys.argv[1], method="none")
        before = os.listdir(tempfile.gettempdir())
        if os.fork() == 0:
            sys.exit()
        os.wait()
        unshade.correct(sys.argv[1], method="none")
        assert os.listdir(tempfile.gettempdir()) == before != []
    """
    environment = {**os.environ, "TMPDIR": str(tmp_path), "PYTHONDEVMODE": "1"}

    done = subprocess.run(
        python(script, scan), env=environment, capture_output=True, timeout=PATIENCE
    )

    assert (done.returncode, done.stderr) == (0, b"")
    assert not workers(tmp_path) and not list(tmp_path.iterdir())


@pytest.mark.parametrize("kill", [os.kill, os.killpg])
def test_a_killed_parent_leaves_nothing_though_its_forked_child_lives(scan, stuck, tmp_path, kill):
    script = """
        import nibabel
        unshade.correct(sys.argv[1], method="none")
        if os.fork() == 0:
            sys.stdin.read()
            os._exit(0)
        unshade.correct(sys.argv[2], nibabel.load(sys.argv[1]).slicer[:])
    """
    temporary = tmp_path / "temporary"
    temporary.mkdir()
    environment = {**os.environ, "TMPDIR": str(temporary)}

    with subprocess.Popen(
        python(script, scan, stuck), env=environment, stdin=subprocess.PIPE, start_new_session=True
    ) as parent, open(stuck, "wb"):
        assert workers(temporary) and list(temporary.rglob("mask.nii"))
        kill(parent.pid, signal.SIGKILL)

        wait_until(lambda: not workers(temporary) and not list(temporary.iterdir()))


def test_what_the_jvm_prints_does_not_reach_the_answers(scan, expected, temporary, monkeypatch):
    _sharing._stop_shared()
    monkeypatch.setenv("UNSHADE_JAVA_OPTS", "-Xlog:class+load,gc -XX:+PrintCommandLineFlags")

    assert_same(unshade.correct(nibabel.load(scan)).image, expected[0])


def test_a_jvm_that_cannot_start_says_why(temporary, monkeypatch):
    _sharing._stop_shared()
    monkeypatch.setenv("UNSHADE_HEAP", "plenty")

    with pytest.raises(unshade.WorkerError, match="could not start.*plenty"):
        level_after_call(1)
    assert not list(temporary.iterdir())


def test_verbose_shows_the_fit_after_quiet_calls(scan, capfd):
    unshade.correct(scan)
    assert capfd.readouterr() == ("", "")

    unshade.correct(scan, verbose=True)

    assert "objective" in capfd.readouterr().err
