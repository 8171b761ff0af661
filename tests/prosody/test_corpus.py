import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from prosody.corpus.file_layout import find_entries
from prosody.corpus.labels import Label, read_label, reading_of
from prosody.corpus.reading_script import SCRIPT
from prosody.corpus.transcripts import parse_single, parse_table
from resources.errors import FileError, InputError
from textproc.reader import read

TEXTS = {"001": "你好,世界。", "002": "今天下雨"}


def lay_out(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def texts_in(folder, warn=pytest.fail):
    return {
        entry.name: (entry.label or parse_single(entry.text_file.read_text("utf-8"))).text
        for entry in find_entries(folder, warn)
    }


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gbk"])
@pytest.mark.parametrize(
    ("name", "table"),
    [
        ("transcript.tsv", "001\t你好,世界。\n002\t今天下雨\n"),
        ("transcript.tsv", "我的语料\r\n\r\n编号\t文本\r\n1\t你好,世界。\r\n2\t今天下雨\t\r\n"),
        ("metadata.csv", "001|你好,世界。|你好,世界。\n002|今天下雨|今天下雨"),
        ("metadata.csv", 'text,file\n"你好,世界。",wavs/001.wav\n今天下雨,wavs\\002.FLAC\n'),
        ("metadata.csv", "001,你好,世界。\n002,今天下雨\n"),
        ("metadata.csv", "n;id;text\n2;001;你好,世界。\n1;002;今天下雨\n"),
        ("list.tsv", "001\t欧阳小明明\t你好,世界。\n002\t欧阳小明明\t今天下雨\n"),
        ("labels/all.txt", "001 你好,世界。\n002\u3000今天下雨\n"),
    ],
)
def test_tables_in_every_form_give_the_same_texts(tmp_path, name, table, encoding):
    lay_out(tmp_path, {"wavs/001.wav": "", "wavs/b/002.FLAC": "", name: table.encode(encoding)})
    assert texts_in(tmp_path) == TEXTS


def test_a_text_beside_each_recording(tmp_path):
    files = {"001.mp3": "", "001.txt": TEXTS["001"], "002.ogg": "", "002.lab": "今天下雨\n"}
    lay_out(tmp_path, files | {"._001.mp3": "", "notes.txt": "录于五月"})
    assert texts_in(tmp_path) == TEXTS


@pytest.mark.parametrize("named", [".", "Wave"])
def test_databakers_layout(tmp_path, named):
    lay_out(
        tmp_path,
        {
            "Wave/000001.wav": "",
            "Wave/000002.wav": "",
            "ProsodyLabeling/1.txt": "000001\t你好#2世界#4。\r\n\tni6 hao3 shi4 jie4\r\n",
            "ProsodyLabeling/2.txt": "000002\t我说#1OK#4\r\n\two3 shuo1 / OW1 . K EY1 /\r\n",
            "ProsodyLabeling/ReadMe.txt": "例如：\n000001\t这是例子\n",
        },
    )
    first, second = (entry.label for entry in find_entries(tmp_path / named, pytest.fail))
    syllables, notes = read_label(first)
    found = [(s.pinyin, s.break_level) for s in syllables]
    assert found == [("ni2", 0), ("hao3", 2), ("shi4", 0), ("jie4", 4)]
    assert not notes
    syllables, notes = read_label(second)
    assert list(map(str, notes)) == ["its pinyin does not fit its text, which is read instead"]
    assert [s.pinyin for s in syllables[:2]] == ["wo3", "shuo1"]


def test_folders_that_repeat_a_name_keep_their_own_texts(tmp_path):
    lay_out(tmp_path, {f"{day}/wav/1.wav": "" for day in "abc"})
    lay_out(tmp_path, {"a/list.tsv": "1\t甲", "b/wav/1.txt": "乙", "all.csv": "c/wav/1.wav|丙"})
    assert texts_in(tmp_path) == {"a_wav_1": "甲", "b_wav_1": "乙", "c_wav_1": "丙"}


def test_linked_folders_are_followed_once(tmp_path):
    lay_out(tmp_path, {"disk/1.wav": "", "corpus/t.tsv": "1\t甲"})
    (tmp_path / "corpus" / "wav").symlink_to(tmp_path / "disk")
    (tmp_path / "disk" / "back").symlink_to(tmp_path / "corpus")
    assert texts_in(tmp_path / "corpus") == {"1": "甲"}


def test_missing_recordings_and_repeated_ids_are_reported(tmp_path):
    lay_out(tmp_path, {"1.wav": "", "1.mp3": "", "t.tsv": "1\t甲\n1\t乙\n7\t丙\n"})
    warnings = []
    assert texts_in(tmp_path, warnings.append) == {"1": "甲"}
    for warning, words in zip(warnings, ["same name", "such as 7", "several texts"], strict=True):
        assert words in str(warning)


def test_what_is_no_corpus_is_refused(tmp_path):
    with pytest.raises(FileError, match="is not a folder"):
        find_entries(tmp_path / "missing", print)
    with pytest.raises(InputError, match="holds no WAV"):
        find_entries(tmp_path, print)
    lay_out(tmp_path, {"a/1.wav": ""})
    with pytest.raises(InputError, match=r"add transcript\.tsv"):
        find_entries(tmp_path / "a", print)


def test_spellings_of_pinyin():
    written = ["lu:4", "nue4", "LǛ", "de0", "de", "hao6", "jv3", "nar3", "HH", "ma9", "3"]
    expected = ["lv4", "nve4", "lv4", "de5", "de5", "hao2", "ju3", "nar3", None, None, None]
    assert list(map(reading_of, written)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("银行\nyin2 xing2", "yin2 xing2"),
        ("银 yin2 行 xing2", "yin2 xing2"),
        ("yin2 xing2", "yin2 xing2"),
        ("银 行 <SPOKEN_NOISE>", "yin2 hang2"),
        ("老虎\nlao3 hu3", "lao2 hu3"),
        ("女儿好\nnvr3 hao3", "nvr3 hao3"),
        ("哪儿\nna3 er5", "na3 er5"),
        ("银行\nyin2", "yin2 hang2"),
        ("银行\nta1 men5", "yin2 hang2"),
    ],
)
def test_given_pinyin_is_used_where_it_fits(text, expected):
    assert " ".join(s.pinyin for s in read_label(parse_single(text))[0]) == expected


def test_break_marks_reach_past_punctuation_and_numbers():
    syllables = read_label(Label("“他”#2有25#3本书，好#4"))[0]
    assert [s.break_level for s in syllables] == [2, 0, 0, 0, 3, 0, 3, 4]


def test_a_text_over_the_limit_is_refused():
    with pytest.raises(InputError, match="limit of 7000"):
        read_label(Label("好" * 7001))


pieces = ["1", "2", "\t", "\n", "|", ",", '"', " ", "#3", "#", "你", "儿", "ni3", "nar3", "/", "\0"]


@given(st.lists(st.sampled_from(pieces) | st.text(max_size=2), max_size=25).map("".join))
def test_any_transcript_is_refused_or_gives_whole_clauses(text):
    for label in [parse_single(text), *(row.label for row in parse_table(text, {"1", "2"}).rows)]:
        try:
            syllables = read_label(label)[0]
        except InputError:
            continue
        assert syllables[-1].ends_clause
        assert all(reading_of(syllable.pinyin) == syllable.pinyin for syllable in syllables)


def test_the_reading_script_covers_every_trigram_that_sandhi_allows():
    sentences = [list(read(text)) for text in SCRIPT]
    assert all(len(one) == 1 and not one[0].unspoken for one in sentences)
    clauses = [clause for (sentence,) in sentences for clause in sentence.clauses()]
    # 0 is the edge of a clause. None starts with a neutral tone.
    said = " ".join("0" + "".join(str(s.tone) for s in clause) + "0" for clause in clauses)
    wanted = map("".join, itertools.product("012345", "12345", "012345"))
    wanted = [t for t in wanted if "33" not in t and "05" not in t and t[::2] != "00"]
    assert [trigram for trigram in wanted if trigram not in said] == []
