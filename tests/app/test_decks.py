"""Decks imported, studied, edited and imported again, with Anki's own package."""

import shutil
from pathlib import Path

import pytest
from anki.collection import Collection, ImportAnkiPackageRequest

DATA = Path(__file__).parent / "data"
LESSON = (
    "第一课 生词\n1. 苹果 píngguǒ n. apple 我吃苹果。\n2. 还 hái to return\n3. 行 háng\n4. 行 xíng"
)
RELEASED = "苹果\n还\n香蕉（xiāngjiāo）\n银行 bank"  # the text of deck-fc2cde7.apkg


class Learner:
    def __init__(self, yiyang):
        self.yiyang, self.anki = yiyang, Collection(str(Path("collection.anki2").absolute()))

    def take(self, text, name="lesson", flags=("--words",)):
        done = self.yiyang("say", text, *flags, "-o", f"{name}.apkg")
        assert done.code == 0, done.err
        self.load(name)
        return done

    def load(self, name):
        path = str(Path(f"{name}.apkg").absolute())
        self.anki.import_anki_package(ImportAnkiPackageRequest(package_path=path))

    def notes(self, query=""):
        return [self.anki.get_note(each) for each in sorted(self.anki.find_notes(query))]

    def backs(self):
        return [note["Pinyin"].partition("<")[0] for note in self.notes()]

    def study(self):
        for card in map(self.anki.get_card, self.anki.find_cards("")):
            card.start_timer()
            self.anki.sched.answerCard(card, 4)

    def progress(self):
        return self.anki.db.all("select id, nid, reps, ivl, due from cards order by id")


@pytest.fixture
def learner(yiyang):
    learner = Learner(yiyang)
    yield learner
    learner.anki.close()


def test_a_card_has_only_the_word_on_its_front_and_the_meaning_on_its_back(learner):
    learner.take(LESSON + "\n5. 小 xiǎo <b>[sound:x]small", flags=["--words", "--say-meanings"])
    assert [note["Hanzi"] for note in learner.notes()] == ["苹果", "还", "行", "行", "小"]
    read, listen = learner.notes()[0].cards()
    assert not any(words in read.question() for words in ("píng", "apple"))
    assert all(words in listen.answer() for words in ("píng guǒ", "n. apple", "我吃苹果。"))
    assert "row" in learner.notes()[2]["Pinyin"] and "walk" in learner.notes()[3]["Pinyin"]
    assert not any(markup in learner.notes()[4]["Pinyin"] for markup in ("<b>", "[sound"))
    learner.take("香蕉（xiāngjiāo）和桃（两个）", "prose", flags=())
    assert learner.notes("deck:prose")[0]["Hanzi"] == "香蕉和桃（两个）"


def test_corrections_arrive_and_the_learners_work_stays(learner):
    learner.take(LESSON)
    learner.study()
    apple = learner.notes()[0]
    apple["Pinyin"] += "<br>my own hint"
    apple.add_tag("fruit")
    learner.anki.update_note(apple)
    note_type = apple.note_type()
    note_type["css"] += ".card { color: green }"
    learner.anki.models.update_dict(note_type)
    progress = learner.progress()
    corrected = LESSON.replace("hái", "huán")
    learner.take(corrected, flags=["--words", "--voice", "tan"])
    assert learner.backs() == ["píng guǒ", "huán", "háng", "xíng"]
    learner.take(corrected.replace("háng", "hàng"), flags=["--words", "--voice", "tan"])
    assert learner.backs() == ["píng guǒ", "huán", "hàng", "xíng"]
    apple = learner.notes()[0]
    assert apple.tags == ["fruit"] and "my own hint" in apple["Pinyin"]
    assert "green" in apple.note_type()["css"] and learner.progress() == progress


def test_a_reading_that_is_corrected_in_prose_keeps_its_note(learner):
    for text in ("他还了。\n好", "他还{hai2}了。\n好"):
        learner.take(text, flags=())
    assert learner.backs() == ["tā hái le", "hǎo"]


def test_a_word_of_two_lessons_arrives_in_both_but_a_renamed_lesson_only_once(learner):
    for _ in range(2):
        learner.take("苹果\n你好\n再见", "one")
        learner.take("你好\n银行", "two")
    learner.take("苹果\n你好\n再见\n谢谢", "one-final")
    fronts = {n: [note["Hanzi"] for note in learner.notes(f"deck:{n}")] for n in ("one", "two")}
    assert fronts == {"one": ["苹果", "你好", "再见"], "two": ["你好", "银行"]}
    assert len(learner.notes()) == 6


@pytest.mark.parametrize("flags", [(), ("--words",)])
@pytest.mark.parametrize("is_file_kept", [False, True])
def test_a_deck_of_release_fc2cde7_keeps_its_progress(learner, flags, is_file_kept):
    shutil.copy(DATA / "deck-fc2cde7.apkg", "lesson.apkg")
    learner.load("lesson")
    learner.study()
    progress = learner.progress()
    if not is_file_kept:
        Path("lesson.apkg").unlink()
    learner.take(RELEASED, flags=flags)
    assert learner.progress() == progress and len(learner.anki.models.all_names_and_ids()) == 7
    if is_file_kept:
        assert learner.notes()[2]["Hanzi"] == "香蕉"
        assert ("apple" in learner.notes()[0]["Pinyin"]) == bool(flags)


def test_the_record_of_version_1_is_followed_and_a_damaged_one_is_left_alone(learner, user_folder):
    shutil.copy(DATA / "decks-version-1.json", user_folder / "decks.json")
    learner.take("还{huan2}", flags=())
    assert learner.notes()[0].guid == "from-the-record"
    (user_folder / "decks.json").write_text("{")
    assert "damaged" in learner.take("好", "other").err
    assert len(learner.notes()) == 2 and (user_folder / "decks.json").read_text() == "{"
