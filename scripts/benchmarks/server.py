"""First sound, stopping and throughput of `yiyang serve` and of the Speech Dispatcher module.

    python scripts/benchmarks/server.py [SECONDS OF LOAD [TRIES]]

It runs on Linux, with what scripts/test installs.
"""

import http.client
import io
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
sys.path.insert(0, str(Path(__file__).parents[2]))

import numpy as np
import psutil
import soundfile
from sample_novel import sample_novel

import tts_app
from resources.system.process import own_command
from tests.sound_server import running_sound_server
from tests.speech_dispatcher import running_dispatcher, running_module
from tts_app.cli.console.terminal import without_library_noise

LOAD_S = float(sys.argv[1]) if sys.argv[1:] else 120.0
TRIES = int(sys.argv[2]) if sys.argv[2:] else 20
CLIENTS = 8
AUDIBLE = 0.01
BYTES_A_SECOND = {"pcm": 48_000, "mp3": 8_000}
NOVEL = sample_novel(150_000)
now = time.perf_counter


def texts(longest):
    """Of each kind, texts that start at different places."""
    chance, bare = random.Random(0), re.sub(r"\W", "", NOVEL)
    digits = "".join(chance.choices("0123456789", k=len(bare)))
    starts = [chance.randrange(20_000) for _ in range(TRIES)]
    for name, source, length in (
        ("1 character", bare, 1),
        (f"{longest} of prose", NOVEL, longest),
        (f"{longest} with no punctuation", bare, longest),
        (f"{longest} digits", digits, longest),
    ):
        yield name, [source[start : start + length] for start in starts]


def show(name, times_s):
    print(f"{name}: median {1000 * np.median(times_s):.0f} ms, worst {1000 * max(times_s):.0f} ms")


def processor_s(process):
    return sum(process.cpu_times()[:2])


def wait_until_idle(process):
    while True:
        before_s = processor_s(process)
        time.sleep(0.15)
        if processor_s(process) - before_s < 0.015:
            return


def show_first_sound(name, process, samples, listen):
    """`listen(text)` is a context that is entered at the first sound."""
    times_s, work_s = [], []
    for text in samples:
        wait_until_idle(process)
        start_s, before_s = now(), processor_s(process)
        with listen(text):
            times_s.append(now() - start_s)
            work_s.append(processor_s(process) - before_s)
    # Other work on the machine changes the processor time least.
    show(f"{name} ({1000 * np.mean(work_s):.0f} ms of processor time)", times_s)


@contextmanager
def request(port, text, form):
    with closing(http.client.HTTPConnection("127.0.0.1", port)) as connection:
        body = json.dumps({"input": text, "response_format": form})
        connection.request("POST", "/v1/audio/speech", body, {"Content-Type": "application/json"})
        with connection.getresponse() as reply:
            assert reply.status == 200, reply.read()
            yield reply


def is_audible(data, form):
    if form == "pcm":
        return (np.abs(np.frombuffer(data, "<i2", len(data) // 2)) > AUDIBLE * 32767).any()
    with (
        without_library_noise(),
        suppress(soundfile.SoundFileError),
        soundfile.SoundFile(io.BytesIO(data)) as sound,
    ):
        return (np.abs(sound.read(48_000)) > AUDIBLE).any()
    return False


@contextmanager
def heard_from_server(port, form, text):
    with request(port, text, form) as reply:
        data = reply.read1()
        while not is_audible(data, form):
            data += (piece := reply.read1())
            assert piece, "no sound came"
        yield


def work_after_leaving_s(server, port, text):
    with request(port, text, "pcm") as reply:
        reply.read(random.randrange(2, 10) * BYTES_A_SECOND["pcm"])
        time.sleep(random.uniform(0, 0.1))
    before_s = processor_s(server)
    wait_until_idle(server)
    return processor_s(server) - before_s


def export_speed(form):
    """Seconds of audio a second."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "a.mp3" if form == "mp3" else "a.wav")
        tts_app.export(NOVEL[-300:], path, tts_app.Settings(voice="tan"))
        start_s = now()
        tts_app.export(NOVEL[: round(25 * LOAD_S)], path, tts_app.Settings(voice="tan"))
        return soundfile.info(path).duration / (now() - start_s)


def load(server, port, form):
    """Each client asks for one paragraph after another. Any error ends the benchmark."""
    paragraphs, exported = NOVEL.splitlines(), export_speed(form)
    start_s, sizes, megabytes = now(), [], []

    def client(number):
        chance = random.Random(number)
        while now() < start_s + LOAD_S:
            with request(port, chance.choice(paragraphs), form) as reply:
                sizes.append(len(reply.read()))

    with ThreadPoolExecutor(CLIENTS) as pool:
        clients = pool.map(client, range(CLIENTS))
        for _ in range(4):
            time.sleep(LOAD_S / 4)
            megabytes.append(round(server.memory_info().rss / 1e6))
        list(clients)
    served = sum(sizes) / BYTES_A_SECOND[form] / (now() - start_s)
    exported = (exported + export_speed(form)) / 2
    print(f"{CLIENTS} clients, {form}: {len(sizes)} requests, MB after each quarter {megabytes}")
    print(f"  {served:.0f} times real time, {served / exported:.2f} of the export's {exported:.0f}")


def measure_server():
    with psutil.Popen(own_command("serve", "--port", "0"), stdout=subprocess.PIPE) as server:
        try:
            port = int(server.stdout.readline().rpartition(b":")[2])
            for form in ("pcm", "mp3", "opus"):
                for name, samples in texts(4096):
                    listen = partial(heard_from_server, port, form)
                    show_first_sound(f"server, {form}, {name}", server, samples, listen)
            left = [work_after_leaving_s(server, port, NOVEL[:4096]) for _ in range(TRIES)]
            show("server, processor time after a client leaves", left)
            for form in BYTES_A_SECOND:
                load(server, port, form)
        finally:
            server.terminate()


def measure_module():
    @contextmanager
    def listen(text):
        module.begin(f"<speak>{text}</speak>")
        while np.abs(module.event()).max() <= AUDIBLE:
            pass
        yield
        time.sleep(random.uniform(0, 0.1))  # the next stretch is being rendered
        start_s = now()
        module.tell("STOP")
        if module.rest()[-1] == 703:
            stops_s.append(now() - start_s)

    with running_module() as module:
        process, stops_s = psutil.Process(module.process.pid), []
        for name, samples in texts(100_000):
            show_first_sound(f"module, {name}", process, samples, listen)
        show("module, from STOP to its event", stops_s)


def measure_dispatcher():
    with (
        running_sound_server() as sink,
        running_dispatcher(sink) as dispatcher,
        dispatcher.client() as client,
    ):
        dispatcher.run("spd-say", "-w", "-o", "yiyang", "你好，你好。")
        for module in ("yiyang", "espeak-ng"):
            client.ask(f"SET SELF OUTPUT_MODULE {module}")
            stops_s = []
            for number in range(TRIES):
                time.sleep(0.3)
                client.speak(NOVEL[200 * number :][:200])
                time.sleep(random.uniform(0.5, 1))
                start_s = now()
                client.ask("CANCEL SELF")
                list(iter(client.event, 703))
                stops_s.append(now() - start_s)
            show(f"Speech Dispatcher, {module}, from CANCEL to its event", stops_s)


if __name__ == "__main__":
    random.seed(0)
    with tempfile.TemporaryDirectory() as os.environ["YIYANG_HOME"]:
        for measure in (measure_module, measure_dispatcher, measure_server):
            print(f"other work is using {psutil.cpu_percent(1):.0f}% of {os.cpu_count()} cores")
            measure()
