import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
from threadpoolctl import ThreadpoolController

import tts_app
from resources.system.blas_threads import without_blas_threads


@pytest.fixture
def threads():
    """The program's own limit is 3. Gives a function that reads the present one."""
    blas = ThreadpoolController().select(user_api="blas")
    if not blas.lib_controllers:
        pytest.skip("this BLAS has no setting for its threads")
    with blas.limit(limits=3):
        yield lambda: min(library.num_threads for library in blas.lib_controllers)


def test_a_thread_that_comes_second_and_ends_last_does_not_keep_the_limit(threads):
    second = without_blas_threads()
    with ThreadPoolExecutor(1) as pool:
        with without_blas_threads():
            pool.submit(second.__enter__).result()
            assert threads() == 1
        pool.submit(second.__exit__, None, None, None).result()
    assert threads() == 3


@pytest.mark.parametrize(
    "speak",
    [
        lambda text, _: tts_app.synthesize(text),
        lambda text, folder: tts_app.export(text, folder / "a.wav"),
        tts_app.export_lines,
    ],
    ids=["synthesize", "export", "export_lines"],
)
def test_speaking_holds_the_limit_and_then_gives_the_programs_own_back(threads, speak, tmp_path):
    seen = []
    with warnings.catch_warnings(action="always"):
        warnings.showwarning = lambda *_: seen.append(threads())
        speak("今天ꙮ很好。", tmp_path)
    assert (seen, threads()) == ([1], 3)
