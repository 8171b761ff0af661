"""What the break model knows about the words of one stretch between pauses."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from textproc.lexicon.entries import look_up
from textproc.phrasing.semi_markov import Row
from textproc.pronounce.spoken_words import SpokenWord

_BROAD_TAGS = {
    "nr": "n", "ns": "n", "nz": "n", "nt": "n", "s": "n", "x": "n", "vn": "v", "vq": "v", "vc": "v",
    "dn": "d", "dg": "d", "rv": "d", "b": "a", "z": "a", "l": "i", "mq": "q", "cc": "c", "vh": "vs",
}  # fmt: skip
_ENCLITICS = frozenset("的地得了着过fky")
# The broad tags that shape a clause, one letter each. Other words are a dot.
_ROLES = {"v": "v", "vs": "v", "vm": "v", "p": "p", "的": "的", "c": "c", "d": "d", "f": "f"}
_REACH = 8  # how many words' roles bear on a gap from either side
_BOUND_COST = 10.0  # a character that is a word more rarely than this is usually part of one


class Described(NamedTuple):
    text: str
    tag: str
    broad_tag: str
    size: int  # syllables, counted up to 4
    kind: str


_EDGE = Described("#", "#", "#", 0, "#")


def described(words: Sequence[SpokenWord]) -> list[Described]:
    """The words, with two edges on either side."""
    inner = []
    for word in words:
        size = min(len(word.sounds), 4)
        # The particles behave too differently to share a tag.
        tag = word.text if word.tag == "u" else word.tag
        broad_tag = _BROAD_TAGS.get(tag, tag)
        if size == 1 and broad_tag in ("n", "v", "a"):
            entry = look_up(word.text)
            tag += "-" * (entry is None or entry.cost > _BOUND_COST)
        kind = tag if size == 1 else f"{broad_tag}{size}"
        inner.append(Described(word.text, tag, broad_tag, size, kind))
    return [_EDGE, _EDGE, *inner, _EDGE, _EDGE]


def word_row(stretch: Sequence[SpokenWord], words: Sequence[Described]) -> Row:
    """Words, to be grouped into prosodic words."""
    gaps = [_word_gap(words[i + 1 : i + 5], word.whole_tag) for i, word in enumerate(stretch[:-1])]
    return Row([len(word.sounds) for word in stretch], [word.kind for word in words[2:-2]], gaps)


def _word_gap(around: Sequence[Described], whole_tag: str) -> list[str]:
    far_left, left, right, far_right = around
    sizes = f"{left.size}{right.size}"
    features = [
        f"sizes {sizes}",
        f"l {left.tag} {left.size}",
        f"r {right.tag} {right.size}",
        f"broad {left.broad_tag} {right.broad_tag} {sizes}",
        f"lw {left.text}",
        f"rw {right.text}",
        f"l last {left.text[-1]} {left.size > 1}",
        f"four {far_left.size}{sizes}{far_right.size}",
    ]
    if left.size == 1:
        foot = min(right.size + (far_right.size == 1 and far_right.tag in _ENCLITICS), 3)
        features += [
            f"l foot {left.tag} {foot}",
            f"lw foot {left.text} {foot}",
            f"ll {far_left.kind} {left.tag}",
            f"l around {far_left.size} {left.broad_tag} {foot}",
            f"l pair {left.tag} {right.kind}",
        ]
    if right.size == 1:
        features += [
            f"r after {left.size} {right.tag}",
            f"rw after {left.size} {right.text}",
            f"rr {right.tag} {far_right.kind}",
            f"r around {left.size} {right.broad_tag} {far_right.size}",
            f"r pair {left.broad_tag} {right.tag}",
        ]
    if whole_tag:
        features += [f"inside {whole_tag}", f"inside {sizes}"]
    return features


def phrase_row(stretch: Sequence[SpokenWord], words: Sequence[Described], ends: list[int]) -> Row:
    """The prosodic words that end at `ends`, to be grouped into phrases."""
    edges = [0, *ends]
    offsets = [0, *accumulate(len(word.sounds) for word in stretch)]
    sizes = [offsets[end] - offsets[start] for start, end in pairwise(edges)]
    roles = "".join(_ROLES.get(word.broad_tag, ".") for word in words[2:-2])
    gaps = []
    for i, (first, gap, last) in enumerate(zip(edges, ends, ends[1:], strict=False)):
        far_left, left, right, far_right = words[gap : gap + 4]
        before, after = min(offsets[gap], 8), min(offsets[-1] - offsets[gap], 8)
        gaps.append(
            [
                "phrase",
                f"before {before}",
                f"after {after}",
                f"both {before // 2} {after // 2}",
                f"sizes {sizes[i]} {sizes[i + 1]}",
                f"l {left.tag}",
                f"r {right.tag}",
                f"tags {left.tag} {right.tag}",
                f"broad {left.broad_tag} {right.broad_tag}",
                f"ll {far_left.broad_tag} {left.broad_tag}",
                f"rr {right.broad_tag} {far_right.broad_tag}",
                f"opening {words[first + 2].tag} {gap - first > 1}",
                f"closing {words[last + 1].tag} {last - gap > 1}",
                f"l size {left.broad_tag} {sizes[i]}",
                f"l after {left.broad_tag} {after // 3}",
                f"before r {before // 3} {right.broad_tag}",
                f"before l {before // 3} {left.tag}",
                f"lw {left.text}",
                f"rw {right.text}",
                # Characters speak for the words that the labels lack.
                f"l first {left.text[0]}",
                f"l last {left.text[-1]}",
                f"r first {right.text[0]}",
                f"r last {right.text[-1]}",
                f"inside {bool(stretch[gap - 1].whole_tag)}",
                *_structure(roles[max(gap - _REACH, 0) : gap], roles[gap : gap + _REACH], left),
            ]
        )
    return Row(sizes, [""] * len(sizes), gaps)


def _structure(behind: str, ahead: str, left: Described) -> list[str]:
    """In place of a parse, the roles of the words on either side of a gap."""
    plain = min(len(ahead[1:]) - len(ahead[1:].lstrip(".")), 4)  # as in a long object
    return [
        f"verbs {'v' in behind} {'v' in ahead} {left.broad_tag}",
        f"modifier {'的' in ahead[:4]} {left.broad_tag}",
        f"plain {ahead[0]} {plain} {left.broad_tag}",
        f"modifier ends {ahead.find('的')} {ahead[0]}",
        f"behind {behind[-3:]}",
        f"roles behind {behind.replace('.', '')[-2:]} {ahead[0]}",
        f"roles ahead {ahead.replace('.', '')[:2]} {left.broad_tag}",
    ]
