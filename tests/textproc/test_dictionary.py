import subprocess
import sys
from pathlib import Path

import pytest

from resources.errors import FileError, InputError
from textproc.dictionary.file import load_dictionary, parse_dictionary, update_dictionary
from textproc.reader import read

FROZEN = Path(__file__).parent / "data" / "dictionary-v1.txt"
BANK = {"银行": ("yin2", "hang2")}


def syllables(text, lines):
    dictionary = parse_dictionary(lines, "words")
    return [s for sentence in read(text, dictionary=dictionary) for s in sentence.syllables]


def test_a_version_1_file_still_works():
    found = syllables("乐乐和单于的花儿GIF，New York", FROZEN.read_text("utf-8"))
    assert (
        " ".join(s.lexical for s in found) == "yue4 yue4 he2 chan2 yu2 de5 huar1 ji1 fu2 niu3 yue1"
    )


def test_a_newer_version_is_refused():
    with pytest.raises(FileError, match="newer Yiyang"):
        parse_dictionary("# yiyang-dictionary 3\n", "words")


def test_an_entry_takes_part_in_segmentation():
    def read_as(text, lines):
        return " ".join(f"{s.lexical}/{s.word_length}" for s in syllables(text, lines))

    assert read_as("步行长达", "行长 hang2 zhang3") == "bu4/2 xing2/2 chang2/2 da2/2"
    assert read_as("请行长来", "行长 xing2 chang2") == "qing3/1 xing2/2 chang2/2 lai2/1"
    assert read_as("银行家", "银行 yin2 xing2") == "yin2/3 xing2/3 jia1/3"
    assert read_as("用云盘算", "云盘算 5 n") == "yong4/1 yun2/3 pan2/3 suan4/3"
    assert read_as("小花儿", "小花儿 xiao3 huar4") == "xiao3/2 huar4/2"


def test_one_character_holds_in_every_word_and_markup_beats_it():
    assert [s.lexical for s in syllables("校长", "长 chang2")] == ["xiao4", "chang2"]
    assert [s.lexical for s in syllables("行{heng2}，行", "行 hang4")] == ["heng2", "hang4"]


def test_latin_entries_match_whole_words_only():
    assert [s.hanzi for s in syllables("AI，RAIN", "AI ai4")] == ["AI", "RAIN"]


@pytest.mark.parametrize(
    "line",
    ["银行 yin2hang2", "银行\tyínháng\t", "银行,yin2 hang2,,", '"银行";"yin2 hang2"',
     "银行＝ＹＩＮ２　hang2", "词语,拼音\n,\n 银行：yin2 hang2 # bank",
     "银行: yín háng # 金融", "yin2 hang2\t银行", "yín háng 银行", "sep=;\n银行;yin2 hang2",
     "第一课生词表,,\n序号,生词,拼音,备注\n1,银行,yín háng,\"bank, n.\"",
     "我的词典\n银行,yin2 hang2,存钱的地方", "备注\t拼音\t词语\n名词\tyin2 hang2\t银行"],
)  # fmt: skip
def test_lines_as_people_type_them(line):
    assert parse_dictionary(line, "words").entries == BANK


def test_jiebas_lines_give_words_and_keep_their_readings():
    found = parse_dictionary("云计算 5 n\n凱特琳 nz\n台中\n银行 yin2 hang2\n银行 9", "words")
    assert found.entries == {"云计算": (), "凱特琳": (), "台中": ()} | BANK
    assert found.usages["云计算"] == (5, "n")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gb18030", "big5"])
def test_files_as_people_save_them(tmp_path, encoding):
    path = tmp_path / "words.txt"
    path.write_bytes("# 我的詞典\r\n銀行 yin2 hang2\r\n".encode(encoding))
    update_dictionary(path, {"乐": ["yue4"]})
    assert path.read_text("utf-8") == "# 我的詞典\n銀行 yin2 hang2\n乐\tyue4\n"


@pytest.mark.parametrize(
    ("line", "cause"),
    [("银行", "no pinyin"), ("银行 yin hang", "not pinyin"), ("银行 yin2", "2 characters but 1"),
     ("好" * 41 + " hao3", "limit of 40")],
)  # fmt: skip
def test_a_bad_line_is_named(line, cause):
    with pytest.raises(InputError, match=f"words, line 2: .*{cause}"):
        parse_dictionary(f"# mine\n{line}", "words")


def test_updates_keep_comments_and_order(tmp_path):
    path = tmp_path / "new" / "words.txt"
    assert not load_dictionary(path).entries
    update_dictionary(path, BANK)
    assert load_dictionary(path).entries == BANK
    path.write_text("# mine\n甲 jia3 # first\n乙 yi3\n甲 jia1\n", "utf-8")
    update_dictionary(path, {"甲": ["jia4"], "乙": None, "C#": ["xi1"]})
    assert path.read_text("utf-8") == "# mine\n甲\tjia4 # first\nC#\txi1\n"


def test_a_failed_update_changes_nothing(tmp_path):
    path = tmp_path / "words.txt"
    for content, change in (("甲 jia3\n", {"乙": ["nonsense"]}), ("甲 oops\n", BANK)):
        path.write_text(content, "utf-8")
        with pytest.raises(InputError):
            update_dictionary(path, change)
        assert path.read_text("utf-8") == content


def test_two_writers_lose_nothing(tmp_path):
    path = tmp_path / "words.txt"
    program = (
        "import sys, pathlib, textproc.dictionary.file as d\n"
        "print(flush=True); input()\n"
        "for n in range(40):\n"
        "    d.update_dictionary(pathlib.Path(sys.argv[1]), {f'{sys.argv[2]}{n}': ['a1']})"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    writers = [
        subprocess.Popen([sys.executable, "-c", program, path, name], **pipes) for name in "xy"
    ]
    for writer in writers:
        writer.stdout.readline()
    for writer in writers:
        writer.stdin.write(b"\n")
        writer.stdin.flush()
    for writer in writers:
        writer.communicate()
    assert len(load_dictionary(path).entries) == 80
