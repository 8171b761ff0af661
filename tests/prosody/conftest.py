import pytest
import soundfile

import tts_app
from prosody.corpus.reading_script import SCRIPT
from prosody.styles.style import load_style


@pytest.fixture(scope="session")
def male():
    return load_style("male")


@pytest.fixture(scope="session")
def spoken(tmp_path_factory):
    """A corpus of Yiyang reading its own script, as the recorder lays it out, and the plans."""
    folder, plans = tmp_path_factory.mktemp("spoken"), {}
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("YIYANG_HOME", str(tmp_path_factory.mktemp("home")))
        for number, text in enumerate(SCRIPT[:24], 1):
            plans[f"{number:04}"] = tts_app.plan(text)
            soundfile.write(folder / f"{number:04}.wav", tts_app.synthesize(text), 24_000)
    rows = "".join(f"{name}\t{plan.text}\n" for name, plan in plans.items())
    (folder / "transcript.tsv").write_text(rows, encoding="utf-8")
    return folder, plans
