"""What the break model knows about the gap between two words."""

from collections.abc import Sequence
from typing import NamedTuple

from textproc.pronounce.spoken_words import SpokenWord

_BROAD_TAGS = {
    "nr": "n", "ns": "n", "nz": "n", "nt": "n", "s": "n", "x": "n", "vn": "v", "vq": "v", "vc": "v",
    "dn": "d", "dg": "d", "rv": "d", "b": "a", "z": "a", "l": "i", "mq": "q", "cc": "c", "vh": "vs",
}  # fmt: skip


class Described(NamedTuple):
    text: str
    tag: str
    kind: str  # its broad tag and its length, counted up to 4
    size: int


_EDGE = Described("#", "#", "#", 0)


def described(words: Sequence[SpokenWord]) -> list[Described]:
    """The words of one stretch between pauses, with two edges on either side."""
    inner = []
    for word in words:
        size = min(len(word.sounds), 4)
        # The particles behave too differently to share a tag.
        tag = word.text if word.tag == "u" else word.tag
        inner.append(Described(word.text, tag, f"{_BROAD_TAGS.get(tag, tag)}{size}", size))
    return [_EDGE, _EDGE, *inner, _EDGE, _EDGE]


def word_gap_features(words: Sequence[Described], gap: int, whole_tag: str) -> list[str]:
    """For a prosodic word's end after word `gap`, counted from 0 without the edges."""
    far_left, left, right, far_right = words[gap + 1 : gap + 5]
    features = [
        f"sizes {left.size} {right.size}",
        f"sizes3l {far_left.size} {left.size} {right.size}",
        f"sizes3r {left.size} {right.size} {far_right.size}",
        f"l {left.tag}{left.size}",
        f"r {right.tag}{right.size}",
        f"l+size {left.tag}{left.size} {right.size}",
        f"size+r {left.size} {right.tag}{right.size}",
        f"kinds {left.kind} {right.kind}",
        f"tags {left.tag} {right.tag}",
        f"ll {far_left.kind} {left.kind}",
        f"rr {right.kind} {far_right.kind}",
        f"lw {left.text}",
        f"rw {right.text}",
    ]
    if left.size == 1:
        features += [
            f"lw+size {left.text} {right.size}",
            f"around l {far_left.size} {left.tag} {right.size}",
        ]
    if right.size == 1:
        features += [
            f"size+rw {left.size} {right.text}",
            f"around r {left.size} {right.tag} {far_right.size}",
        ]
    if whole_tag:
        features += [f"inside {whole_tag}", f"inside sizes {left.size} {right.size}"]
    return features


def phrase_gap_features(
    words: Sequence[Described],
    edges: tuple[int, int, int],
    before: int,
    after: int,
    is_inside: bool,
) -> list[str]:
    """For a phrase's end between the prosodic words `edges[0]:edges[1]` and `edges[1]:edges[2]`.

    `before` and `after` count the syllables from the gap to the ends of the stretch.
    """
    first, gap, last = (edge + 2 for edge in edges)
    far_left, left, right, far_right = words[gap - 2 : gap + 2]
    opening, closing, beyond = words[first], words[last - 1], words[last]
    left_size = sum(word.size for word in words[first:gap])
    right_size = sum(word.size for word in words[gap:last])
    before, after = min(before, 8), min(after, 8)
    return [
        "phrase",
        f"before {before}",
        f"after {after}",
        f"room {before // 2} {after // 2}",
        f"sizes {left_size} {right_size}",
        f"l {left.tag}",
        f"r {right.tag}",
        f"lk {left.kind}",
        f"rk {right.kind}",
        f"broad {left.kind[:-1]} {right.kind[:-1]}",
        f"tags {left.tag} {right.tag}",
        f"ll {far_left.kind[:-1]} {left.kind[:-1]}",
        f"rr {right.kind[:-1]} {far_right.kind[:-1]}",
        f"opening {opening.tag} {gap - first > 1}",
        f"closing {closing.tag} {last - gap > 1}",
        f"beyond {beyond.kind[:-1]}",
        f"l+after {left.kind[:-1]} {after // 3}",
        f"before+r {before // 3} {right.kind[:-1]}",
        f"before+l {before // 3} {left.tag}",
        f"lw {left.text}",
        f"rw {right.text}",
        f"inside {is_inside}",
    ]
