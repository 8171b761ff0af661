"""The lines of a list that hold no word: its titles, and the header that names its columns."""

import re

from textproc.vocabulary.fields import cells_of, fields_in

_COLUMN_NAMES = {
    "word": "words?|hanzi|chinese|characters?|simplified|mandarin|vocab(?:ulary)?|term|expression"
    "|[汉漢]字|中文|[汉漢][语語]|[生单單]?[词詞][语語汇彙]?|[简簡][体體]字?|生字",
    "readings": "pinyin|reading|pronunciation|zhuyin|(?:[汉漢][语語])?拼音|[读讀注发發]音",
    "part_of_speech": "part of speech|pos|word class|type|[词詞][性类類]",
    "meaning": "meanings?|english|definitions?|translation|gloss|意思|[释釋词詞意含][义義]"
    "|英[文语語](?:[释釋][义義]|翻[译譯]|意思)?|翻[译譯]|解[释釋]",
    "example": "examples?|(?:example |sample )?sentences?|例[句子]",
    "traditional": "traditional|繁[体體]字?",
    "": r"no\.?|#|number|id|序[号號]|[编編][号號]",
}
_COLUMNS = {name: re.compile(f"(?i)(?:{words})") for name, words in _COLUMN_NAMES.items()}
_LESSON = (
    r"第 ?[\d〇一二三四五六七八九十百]+ ?(?:[课課章节節周週]|[单單]元)"
    r"|(?i:(?:lesson|unit|chapter|week|hsk) ?\d+)"
)
_LIST = (
    r"(?:[生单單新][词詞字]|[词詞][语語汇彙])表"
    r"|(?i:vocab(?:ulary)?|new words|word list|key words)"
)
TITLE = re.compile(
    rf"//.*|(?:```|~~~)\w*|#+ .*|#\w+[ \w]*:.*|[\W\d]*"
    rf"|\W*(?:{_LESSON}).{{0,40}}"
    rf"|[^。！？]{{0,20}}(?:{_LIST})[^。！？]{{0,20}}"
    r"|\W*(?:[生新][词詞字]|[词詞][语語汇彙]|[课課]文|[对對会會][话話])[\W\d一二三]*"
    r"|\W*[一二三四五六]、\S{1,8}"
)


def column_names(line: str) -> tuple[str, ...] | None:
    """A header's field for each cell, with "" for one that is not used. None for another line."""
    is_typed = len(cells_of(line)) == 1
    cells = re.findall(r"[^\s,，;；、]+", line) if is_typed else _cell_texts(line)
    names = [column_name(cell) for cell in cells[:50]]
    known = {name for name in names if name is not None}
    if "word" not in known:
        names = ["word" if name == "traditional" else name for name in names]
    is_named = None not in names if is_typed else "word" in names or len(known) > 2
    if len(known) < 2 or not is_named:
        return None
    if (fields := fields_in(line)) and fields.reading and fields.reading.has_tones:
        return None  # 汉字 hànzì character is an entry
    return () if is_typed else tuple("" if n in (None, "traditional") else str(n) for n in names)


def column_name(cell: str) -> str | None:
    """The field that a header's cell names, in one language or in two, as in 拼音 (Pinyin)."""
    parts = re.findall(r"[A-Za-z#][A-Za-z. ]*|[\u3400-\u9fff]+", cell.replace("_", " ")[:60])
    for words in (part.split() for part in parts if len(part.split()) <= 3):
        for wanted in (" ".join(words), words[-1], words[0]):
            for name, known in _COLUMNS.items():
                if known.fullmatch(wanted):
                    return name
    return None


def unused_columns(header: str) -> tuple[str, ...]:
    cells = _cell_texts(header)
    return tuple(cell for cell in cells if cell and cells[1:] and column_name(cell) is None)


def _cell_texts(line: str) -> list[str]:
    return [line[start:end].strip() for start, end in cells_of(line)]
