"""The module in a real Speech Dispatcher, and on a pipe of its own."""

import subprocess
from pathlib import Path

import numpy as np
import pytest

from tests.speech_dispatcher import private_folders, running_dispatcher, running_module
from tts_app import Settings, synthesize
from tts_app.speechd import installer

LONG = "我们沿着河边慢慢地走回家去。" * 500


@pytest.fixture(scope="module")
def dispatcher(sound_server):
    with running_dispatcher(sound_server) as running:
        yield running


@pytest.fixture(scope="module")
def module():
    with running_module() as running:
        yield running


@pytest.mark.parametrize(
    ("wanted", "is_listed"),
    [("", True), (" zh", True), (" ZH-cn none", True), (" en", False), (" zh whisper", False)],
)
def test_voices_are_listed_only_for_their_language(module, wanted, is_listed):
    reply = module.ask("LIST VOICES" + wanted)
    assert "200-tan\tzh-CN\tnone" in reply if is_listed else reply == ["304 CANT LIST VOICES"]


def test_it_is_installed_beside_the_other_synthesisers(dispatcher):
    assert dispatcher.run("spd-say", "-O").split()[2:] == ["espeak-ng", "yiyang"]
    assert "tan-man zh-CN" in " ".join(dispatcher.run("spd-say", "-o", "yiyang", "-L").split())


def test_the_default_synthesiser_stays(dispatcher):
    assert "English" in dispatcher.run("spd-say", "-L")


def test_also_where_the_configuration_lists_the_modules(sound_server):
    config = 'AddModule "espeak-ng" "sd_espeak-ng" "espeak-ng.conf"'
    with running_dispatcher(sound_server, config) as listed:
        assert sorted(listed.run("spd-say", "-O").split()[2:]) == ["espeak-ng", "yiyang"]


def test_what_spd_say_says_reaches_the_sink(dispatcher, sound_server):
    with sound_server.listening() as heard:
        dispatcher.run(
            "spd-say", "-w", "-o", "yiyang", "-l", "zh", "-y", "gcin", "-r", "50", "你好吗"
        )
        dispatcher.run("spd-say", "-w", "-o", "yiyang", "-i", "-100", "好")  # for the sink to drain
        samples = heard()
    # By energy, which a gap on a busy machine does not change.
    wanted = synthesize("你好吗", Settings(voice="gcin", rate=2))
    assert np.sum(samples**2) == pytest.approx(np.sum(wanted**2), rel=0.05)


def test_marks_stop_pause_and_resume_reach_the_client(dispatcher):
    with dispatcher.client() as client:
        client.ask("SET SELF RATE 50")
        client.speak(LONG)
        assert client.event() == 701
        client.ask("CANCEL SELF")
        assert client.event() == 703
        client.ask("SET SELF SSML_MODE on")
        text = '<mark name="a"/>你好，<mark name="b"/>今天<mark name="c"/>'
        text += '天气很好我们走吧<mark name="d"/>'
        client.speak(f"<speak>{text}</speak>")
        assert [client.event() for _ in range(4)] == [701, "a", "b", "c"]
        client.ask("PAUSE SELF")
        while (event := client.event()) == "d":
            pass
        assert event == 704
        client.ask("RESUME SELF")
        rest = list(iter(client.event, 702))
        assert rest[0] == 705 and rest[-1] == "d" and "a" not in rest


def test_a_pause_before_the_first_sound_does_not_hang_it(dispatcher):
    with dispatcher.client() as client:
        client.speak("你好吗")
        assert client.event() == 701
        client.ask("PAUSE SELF")
        assert client.event() == 704
        client.ask("RESUME SELF")
        assert [client.event(), client.event()] == [705, 702]


def test_each_message_of_a_hurried_screen_reader_ends_once_and_nothing_follows(module):
    for number in range(30):
        module.begin(*[(LONG[:50], "SPEAK"), ("，", "CHAR"), ("space", "KEY")][number % 3])
        if number % 2:
            module.event()
        module.tell("STOP\nSTOP")
        assert module.rest()[-1] in (702, 703)
    assert module.ask("WHAT") == ["300 ERR UNKNOWN COMMAND"]


@pytest.mark.parametrize(
    ("data", "has_sound"),
    [('<speak><prosody rate="?">好<b></speak>', True), ("..", True), ("<speak></speak>", False)],
)
def test_faulty_or_empty_messages_end_as_any_other(module, data, has_sound):
    module.set(rate=100)
    module.begin(data)
    *events, last = module.rest()
    assert (last, any(np.any(e) for e in events if not isinstance(e, str))) == (702, has_sound)


def test_it_ends_with_speech_dispatcher_even_in_mid_speech():
    with running_module() as module:
        module.begin(LONG)
        module.process.communicate(timeout=60)
        assert module.process.returncode == 0


@pytest.fixture
def home(tmp_path, monkeypatch):
    for name, value in private_folders(tmp_path / "我的 home").items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr(installer, "SYSTEM_CONFIG", tmp_path / "speechd.conf")
    installer.SYSTEM_CONFIG.write_text('#AddModule "a" "sd_a" ""\n')
    return tmp_path / "我的 home"


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_installing_writes_one_program_and_removing_leaves_nothing(yiyang, home):
    launcher = Path(yiyang("speechd", "install").out.strip())
    assert launcher == home / ".local/libexec/speech-dispatcher-modules/sd_yiyang"
    assert (
        subprocess.run([launcher, "x.conf"], input=b"QUIT\n", capture_output=True).stdout
        == b"210 OK QUIT\n"
    )
    assert yiyang("speechd", "remove").code == 0 and files_in(home) == {}
    assert "not installed" in yiyang("speechd", "remove").err


def test_modules_that_the_system_lists_are_kept(yiyang, home, tmp_path):
    installer.SYSTEM_CONFIG.write_text('Include "more/*.conf"\n')
    (tmp_path / "more").mkdir()
    (tmp_path / "more" / "a.conf").write_text('AddModule "a" "sd_a" ""\n')
    for _ in range(2):
        yiyang("speechd", "install")
    include, ours = files_in(home)["speechd.conf"].decode().splitlines()
    assert include == f'Include "{installer.SYSTEM_CONFIG}"' and "sd_yiyang" in ours
    assert yiyang("speechd", "remove").code == 0 and files_in(home) == {}


@pytest.mark.parametrize("own", [b"# \xe9\nDefaultRate 5\n", b'AddModule "a" "sd_a" ""\r\n'])
def test_the_users_own_configuration_is_kept(yiyang, home, own):
    config = home / ".config/speech-dispatcher/speechd.conf"
    config.parent.mkdir(parents=True)
    config.write_bytes(own)
    yiyang("speechd", "install")
    assert (b"yiyang" in config.read_bytes()) == (b"AddModule" in own)
    assert yiyang("speechd", "remove").code == 0 and files_in(home) == {"speechd.conf": own}
