import contextlib

import parselmouth
import pytest
from hypothesis import given
from hypothesis import strategies as st
from parselmouth.praat import call

from prosody.corpus.grids import anchors_in, label_in
from prosody.corpus.textgrid import parse_textgrid, textgrid_lines
from resources.errors import FileError
from resources.text_files import read_text
from tests.prosody import made_up

TIERS = {"syllables": [(0.1, 0.3, "ni2"), (0.5, 0.7, 'a "b" ! [1]\n2')], "字": [(0.1, 0.7, "你好")]}
TEXT = "".join(textgrid_lines(TIERS, 1.0))


def tier(labels):
    return [(i / 10, (i + 1) / 10, label) for i, label in enumerate(labels.split(" "))]


@pytest.mark.parametrize("command", ["Save as text file", "Save as short text file"])
def test_praat_reads_ours_and_we_read_praats(tmp_path, command):
    path = tmp_path / "a.TextGrid"
    path.write_text(TEXT, encoding="utf-8")
    grid = parselmouth.read(str(path))
    assert call(grid, "Get number of intervals", 1) == 5
    call(grid, "Insert point tier", 1, "tones")
    call(grid, "Insert point", 1, 0.2, "H")
    call(grid, command, str(path))
    tiers = parse_textgrid(read_text(path), "a")
    assert {name: [i for i in found if i[2]] for name, found in tiers.items()} == TIERS


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        (" jin1 tian1 an1 ", [(1, 2, 1), (2, 3, 1), (3, 4, 1)]),
        ("jin tian sp an", [(0, 1, 1), (1, 2, 1), (3, 4, 1)]),
        ("今天 <eps> 安", [(0, 1, 2), (2, 3, 1)]),
        ("sil j in1 t ian1 sp1 an1 sil", [(1, 3, 1), (3, 5, 1), (6, 7, 1)]),
        ("j i1 n t ia1 n a1 n", [(0, 3, 1), (3, 6, 1), (6, 8, 1)]),
        ("tɕ i˥ n tʰ j e˥ n ʔ a˥ n", [(0, 3, 1), (3, 7, 1), (7, 10, 1)]),
        ("jin1 tian1", []),
        ("j in1 an1", []),
    ],
)
def test_each_tools_tier_gives_the_syllables_times(labels, expected):
    anchors = anchors_in({"x": tier(labels)}, made_up.clause(["jin1", "tian1", "an1"]), 1)
    assert [(round(10 * a), round(10 * b), count) for a, b, count in anchors] == expected


def test_the_finest_tier_wins_unless_it_outlasts_the_recording():
    syllables = made_up.clause(["huar1", "ni3"])
    tiers = {"words": [(0, 0.2, "花儿你")], "phones": tier("h uar1 n i3")}
    assert len(anchors_in(tiers, syllables, 0.4)) == 2
    assert anchors_in(tiers, syllables, 0.2) == ((0, 0.2, 2),)


def test_a_textgrid_can_be_the_only_transcript():
    label = label_in({"syllables": tier("ni2 hao3 "), "characters": tier("你 好 ")})
    assert (label.text, label.pinyin) == ("你 好", "ni2 hao3")


def test_a_file_that_is_cut_short_is_named():
    with pytest.raises(FileError, match=r"a\.TextGrid is not a TextGrid \(it is cut short"):
        parse_textgrid(TEXT[:300], "a.TextGrid")


pieces = st.sampled_from(['"', "1e999", "-1", "9" * 30, "!", "[", "\n", " 0 ", '"ma1"', '"你"', ""])


@given(st.lists(st.tuples(st.integers(0, len(TEXT)), st.integers(0, 12), pieces), max_size=4))
def test_a_damaged_textgrid_is_refused_or_gives_times_in_order(changes):
    text, anchors = TEXT, ()
    for start, length, piece in changes:
        text = text[:start] + piece + text[start + length :]
    with contextlib.suppress(FileError):
        tiers = parse_textgrid(text, "a")
        label_in(tiers)
        anchors = anchors_in(tiers, made_up.clause(["ni2", "hao3"]), 1.0)
    assert all(-1e-6 <= anchor.start_s < anchor.end_s <= 1.06 for anchor in anchors)
    assert sum(anchor.syllables for anchor in anchors) in (0, 2)
