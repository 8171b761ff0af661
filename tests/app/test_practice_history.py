"""What practice remembers, and what follows from it."""

import shutil
import sqlite3
import subprocess
import sys
from datetime import datetime
from itertools import product
from pathlib import Path

import numpy as np
import pytest

from resources.errors import FileError
from textproc.reader import read
from tts_app import Settings
from tts_app.audio.microphone import has_fallen_silent
from tts_app.practice import history
from tts_app.practice.attempts import exercise_for
from tts_app.practice.history import DrillWord, Mark, PastAttempt, add_attempt, past_attempts
from tts_app.practice.listening import marks_for
from tts_app.practice.progress import history_rows, tone_tallies, weak_words
from tts_app.practice.schedule import Schedule
from tts_app.practice.word_sets import hsk_levels, hsk_words, next_round, tone_pair_words

MONDAY_S, DAY_S = datetime(2027, 1, 4, 9).timestamp(), 86_400
APPLE, TEACHER = DrillWord("苹果", "ping2 guo3", "apple"), DrillWord("老师", "lao3 shi1", "teacher")
ADDING = """
import sys
from tts_app.practice.history import *
for number in range(int(sys.argv[2])):
    add_attempt(PastAttempt(number, "say", DrillWord(sys.argv[1]), (Mark("a1", "a1", 1, True),)))
    print(number, flush=True)
"""


def tried(word, *rights, time_s=MONDAY_S, drill="say"):
    pairs = zip(word.readings.split(), rights, strict=True)
    marks = (Mark(one, one, int(one[-1]) if right else 4, right) for one, right in pairs)
    return PastAttempt(time_s, drill, word, tuple(marks))


def adding(name, count):
    command = [sys.executable, "-c", ADDING, name, str(count)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True)


def test_a_file_of_version_1_opens_whole(user_folder):
    shutil.copy(
        Path(__file__).parent / "data" / "practice-version-1.sqlite", history.history_path()
    )
    other = Mark("guo3", "guo3", 3, False, "gou")
    assert past_attempts() == [
        PastAttempt(1.8e9, "say", APPLE, (Mark("ping2", "ping2", None, None), other)),
        tried(TEACHER, True, False, time_s=1.8e9 + 60, drill="listen"),
    ]
    assert history.own_lists() == {"第一课": [APPLE, TEACHER]}


def test_a_kill_loses_no_attempt_that_was_finished():
    with adding("甲", 10**6) as process:
        for _ in range(20):
            process.stdout.readline()
        process.kill()
        finished = 20 + len(process.stdout.readlines())
    times = [attempt.time_s for attempt in past_attempts()]
    assert times in (list(range(finished)), list(range(finished + 1)))
    add_attempt(tried(APPLE, True, True))
    assert past_attempts()[-1].word == APPLE


def test_two_programs_add_at_once_to_a_new_file():
    with adding("甲", 40) as first, adding("乙", 40) as second:
        assert first.wait() == second.wait() == 0
    found = sorted((attempt.word.text, attempt.time_s) for attempt in past_attempts())
    assert found == sorted(product("甲乙", range(40)))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("pragma user_version = 2", "newer"),
        ("pragma application_id = 7", "is not a"),
        ("update attempts set marks = '[1]'", "damaged"),
        (None, "not a database"),
    ],
)
def test_a_file_that_cannot_be_used_is_named_and_left_alone(change, cause):
    add_attempt(tried(APPLE, True, True))
    path = history.history_path()
    if change:
        with sqlite3.connect(path) as database:
            database.execute(change)
        database.close()
    else:
        path.write_text("some notes of mine" * 50)
    before = path.read_bytes()
    with pytest.raises(FileError, match=cause):
        past_attempts()
    assert path.read_bytes() == before


def test_a_missed_word_is_due_at_once_and_a_known_one_ever_later():
    schedule = Schedule()
    add_attempt(tried(APPLE, True, True))
    add_attempt(tried(TEACHER, False, True))
    add_attempt(tried(DrillWord("吗", "ma5"), None))
    assert schedule.due("say", MONDAY_S) == [TEACHER] and not schedule.due("listen", MONDAY_S)
    add_attempt(tried(TEACHER, True, True, time_s=MONDAY_S + 30))
    assert not schedule.due("say", MONDAY_S)
    assert schedule.due("say", MONDAY_S + DAY_S) == [TEACHER]
    assert schedule.due("say", MONDAY_S + 2 * DAY_S) == [TEACHER, APPLE]
    add_attempt(tried(APPLE, True, True, time_s=MONDAY_S + 2 * DAY_S))
    add_attempt(tried(TEACHER, True, True, time_s=MONDAY_S - DAY_S))  # the clock was put back
    assert schedule.due("say", MONDAY_S + 8 * DAY_S) == [TEACHER]
    assert Schedule().dates("say") == schedule.dates("say")


def test_progress_counts_tones_pairs_and_weak_words():
    hello = (
        DrillWord("你好", "ni3 hao3"),
        (Mark("ni3", "ni2", 2, True), Mark("hao3", "hao3", 3, True)),
    )
    another = DrillWord("书", "shu1"), (Mark("shu1", "shu1", 1, False, "ba"),)
    attempts = [
        *(tried(TEACHER, right, True) for right in (False, False, True)),
        tried(APPLE, True, None),
        *(PastAttempt(MONDAY_S, "say", *each) for each in (hello, another)),
    ]
    assert tone_tallies(attempts) == {
        (1,): (3, 3),
        (2,): (2, 2),
        (3,): (2, 4),
        (3, 1): (1, 3),
        (3, 3): (1, 1),
    }
    assert [(word.text, tally) for word, tally in weak_words(attempts)] == [
        ("书", (0, 1)),
        ("老师", (1, 3)),
    ]
    *_, last = history_rows(attempts)
    assert last == ("2027-01-04 09:00:00", "say", "书", "", 1, "shū", 1, 1, 0, "ba")


def test_each_tone_pair_has_words_with_its_tones():
    for words, pair in zip(tone_pair_words(), product("1234", "12345"), strict=True):
        for word in words:
            assert tuple(s.lexical[-1] for s in next(read(word.text)).syllables) == pair, word


def test_a_round_of_an_hsk_level_has_what_is_due_and_then_new_words():
    assert len(hsk_levels()["HSK 2.0", "1"]) in range(145, 156)
    words = hsk_words("HSK 2.0", "1")
    assert DrillWord("苹果") in words and all(word.text != "吗" for word in words)
    past = [PastAttempt(MONDAY_S, "say", word, ()) for word in words[:20]]
    assert next_round(words, [words[7]], past) == [words[7], *words[20:39]]


def test_a_remembered_word_keeps_its_reading_and_gets_a_meaning_to_fit():
    returning, still = (exercise_for(DrillWord("还", one), Settings()) for one in ("huan2", "hai2"))
    assert returning.word.readings == "huan2" and "return" in returning.meaning
    assert still.word.readings == "hai2" and "still" in still.meaning


def test_either_tone_of_a_sandhi_may_be_picked():
    syllables = next(read("你好")).syllables
    rights = [[m.right for m in marks_for(syllables, picks)] for picks in ((2, 3), (3, 3), (1, 2))]
    assert rights == [[True, True], [True, True], [False, False]]


@pytest.mark.parametrize(
    ("stretches", "syllables", "is_over"),
    [
        ([(0.001, 5)], 1, False),
        ([(0.001, 1), (0.3, 0.04), (0.001, 3)], 1, False),  # the click of a key
        ([(0.001, 1), (0.1, 0.4), (0.001, 0.5)], 1, False),
        ([(0.001, 1), (0.1, 0.4), (0.001, 1)], 1, True),
        ([(0.02, 1), (0.2, 0.4), (0.02, 1)], 2, True),  # a noisy room
        ([(0, 1), (0.01, 0.4), (0, 1)], 2, True),  # a quiet microphone
        ([(0.001, 1), (0.1, 1), (0.001, 1.2)], 8, False),  # a pause to think
        ([(0.001, 1), (0.1, 2), (0.001, 2)], 8, True),
    ],
)
def test_a_recording_ends_in_the_silence_after_speech(stretches, syllables, is_over):
    levels = np.concatenate([np.full(round(50 * length_s), level) for level, length_s in stretches])
    assert has_fallen_silent(levels.tolist(), syllables) == is_over
