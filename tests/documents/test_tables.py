"""Dictionaries and pitch tables as spreadsheets and other programs save them."""

import pytest

from prosody.corpus.textgrid import parse_pitch_tier
from resources.errors import FileError, InputError
from textproc.dictionary.file import load_dictionary, parse_dictionary, update_dictionary

REMARKS = '词语,拼音,备注\n乐乐,yue4 yue4,"名字\n不是""快乐"""\n单于,chán yú,古代\n'
ENTRIES = {"乐乐": ("yue4", "yue4"), "单于": ("chan2", "yu2")}


@pytest.mark.parametrize("text", [REMARKS, "```text\n乐乐 yue4 yue4\n单于 chán yú\n```\n"])
def test_a_remark_of_two_lines_and_a_fence_are_no_entries(text):
    assert parse_dictionary(text, "d").entries == ENTRIES


def test_a_remark_of_two_lines_is_kept_and_counted(tmp_path):
    (path := tmp_path / "d.csv").write_text(REMARKS, "utf-8")
    update_dictionary(path, {"行": ["hang2"]})
    assert path.read_text("utf-8").startswith(REMARKS) and len(load_dictionary(path).entries) == 3
    with pytest.raises(InputError, match="line 5"):
        parse_dictionary(REMARKS + "行,,\n", "d")


@pytest.mark.parametrize(
    "table",
    [
        "0.1\t220.5\n0.5\t180\n",
        "0.1\n220.5\n0.5\n180\n",
        "time,f0\n0.1,220.5\n0.3,0\n0.5,180\n",
        '"time","f0"\n"0.1","220.5"\n"0.5","180"\n',
        "time;f0\n0,1;220,5\n0,3;\n0,5;180\n",
        "Time_s   F0_Hz\n0.1   220.5\n0.2   --undefined--\n0.3   --undefined--\n0.5   180\n",
        "f0\ttime\n220.5\t0.1\n180\t0.5\n",
    ],
)
def test_a_table_of_pitch(table):
    assert parse_pitch_tier(table, "p") == [(0.1, 220.5), (0.5, 180)]


def test_a_third_column_is_not_guessed_at():
    with pytest.raises(FileError, match="line 2: give only a time and a pitch"):
        parse_pitch_tier("n time f0\n1 0.1 220\n2 0.5 180\n", "p")
