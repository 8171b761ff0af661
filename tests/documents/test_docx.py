import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from tests.documents.making import chapters, opened, write_zip
from tts_app.documents.readers import open_document

TRANSITIONAL = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
STRICT = "http://purl.oclc.org/ooxml/wordprocessingml/main"


@pytest.fixture(params=[TRANSITIONAL, STRICT], ids=["transitional", "strict"])
def word(request, tmp_path):
    def write(body, **parts):
        spaces = f'xmlns:w="{request.param}" xmlns:m="urn:math" xmlns:o="urn:office"'
        links = "".join(
            f'<R Id="{kind}" Type="urn:x/{kind}" Target="{kind}.xml"/>' for kind in parts
        )
        members = {
            "_rels/.rels": '<Rs><R Type="urn:x/officeDocument" Target="/word/document2.xml"/></Rs>',
            "word/_rels/document2.xml.rels": f"<Rs>{links}</Rs>",
            "word/document2.xml": f"<w:document {spaces}><w:body>{body}</w:body></w:document>",
            **{f"word/{k}.xml": f"<w:{k} {spaces}>{xml}</w:{k}>" for k, xml in parts.items()},
        }
        return opened(write_zip(tmp_path / "a.docx", members))

    return write


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(*content, properties=""):
    runs = (part if part.startswith("<") else run(part) for part in content)
    return f"<w:p><w:pPr>{properties}</w:pPr>{''.join(runs)}</w:p>"


def field(*codes, result=None):
    def turn(kind):
        return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'

    code = "".join(f"<w:r><w:instrText>{code}</w:instrText></w:r>" for code in codes)
    return turn("begin") + code + (turn("separate") + run(result) if result else "") + turn("end")


def test_docx_with_tables_and_tracked_changes(tmp_path):
    document = docx.Document()
    document.add_heading("甲", 1)
    paragraph = document.add_paragraph("他")
    for change in (
        "<w:del {}><w:r><w:delText>走</w:delText></w:r></w:del>",
        "<w:ins {}><w:r><w:t>来了。</w:t></w:r></w:ins>",
    ):
        paragraph._p.append(parse_xml(change.format(nsdecls("w"))))
    document.add_heading("乙", 1)
    document.add_table(1, 1).cell(0, 0).text = "表格"
    document.save(tmp_path / "a.docx")
    assert chapters(open_document(tmp_path / "a.docx")) == [["甲", "他来了。"], ["乙", "表格"]]


@pytest.mark.parametrize(
    "guided",
    [
        field(r'EQ \* jc2 \* "Font:宋体" \* hps10 \o\ad(\s\up 9(', "shàn", "),单)"),
        field(r" eq \* jc0 \* hps12 \o(\s\up 11(shàn);单) ", result="单"),
        r'<w:fldSimple w:instr="EQ \o\ac(\s\up 9(shàn),单)"/>',
        f"<w:r><w:ruby><w:rt>{run('shàn')}</w:rt><w:rubyBase>{run('单')}</w:rubyBase></w:ruby></w:r>",
    ],
    ids=["word", "with a result", "simple field", "ruby"],
)
def test_a_pinyin_guide_keeps_its_character_and_sets_its_reading(word, guided):
    document = word(paragraph(guided, "说好"))
    assert (document.spoken, document.readings) == ("单说好", "shan4 shuo1 hao3")


def math(tag, **parts):
    inner = (f"<m:{name}><m:r><m:t>{text}</m:t></m:r></m:{name}>" for name, text in parts.items())
    return f"<m:oMath><m:{tag}>{''.join(inner)}</m:{tag}></m:oMath>"


@pytest.mark.parametrize(
    ("content", "spoken"),
    [
        (["10", run("3", '<w:vertAlign w:val="superscript"/>')], "十的三次方"),
        ([math("f", num="1", den="2")], "二分之一"),
        ([math("f", num="路程", den="时间")], "时间分之路程"),
        ([math("sSup", e="x", sup="2")], "x的平方"),
        ([math("rad", deg="3", e="8")], "三次根号八"),
        ([field(r"EQ \f(1,\r(2))")], "根号二分之一"),
        ([field(r"eq \o\ac(○,印)")], "印"),
        ([field(r"EQ \o(\s\up 6(合),\s\do 2(并))")], "合并"),
        (["第", field(" SEQ 图 ", result="3"), "图", field("NOTEREF _Ref1", result="2")], "第三图"),
        (["3", '<w:r><w:sym w:font="Symbol" w:char="F0B4"/></w:r>', "4"], "三乘四"),
        ([run("好", '<w:vanish w:val="0"/>')], "好"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_powers_equations_and_fields(word, content, spoken):
    document = word(paragraph(*content))
    assert (document.spoken, document.warnings) == (spoken, "")


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (run("答案", "<w:vanish/>"), "hidden text (1 in all): '答案'"),
        (run("答案", '<w:rStyle w:val="b"/>'), "hidden text (1 in all): '答案'"),
        ('<w:r><w:footnoteReference w:id="2"/></w:r>', "footnotes and endnotes (1 in all): '注文'"),
        ('<w:r><w:footnoteReference w:customMarkFollows="1" w:id="2"/><w:t>2</w:t></w:r>', "注文"),
        (
            '<w:r><w:object><o:OLEObject ProgID="Equation.DSMT4"/></w:object></w:r>',
            "formulas that are pictures or too long, after these words (1 in all): '共20'",
        ),
    ],
    ids=["hidden", "hidden by a style", "note", "own mark", "MathType"],
)
def test_what_is_left_out_is_named(word, content, warning):
    document = word(
        paragraph("共20", content, "页"),
        styles='<w:style w:styleId="a"><w:rPr><w:vanish/></w:rPr></w:style>'
        '<w:style w:styleId="b"><w:basedOn w:val="a"/></w:style>',
        footnotes=f'<w:footnote w:id="2">{paragraph("注文")}</w:footnote>',
    )
    assert document.text == "共20页" and warning in document.warnings


def test_a_deleted_paragraph_end_splits_no_sentence(word):
    first = paragraph(
        "今天天", "<w:del><w:r><w:br/></w:r></w:del>", properties="<w:rPr><w:del/></w:rPr>"
    )
    row = f"<w:tbl><w:tr><w:trPr><w:del/></w:trPr><w:tc>{paragraph('删')}</w:tc></w:tr></w:tbl>"
    assert word(first + paragraph("气好。") + row).text == "今天天气好。"


def test_automatic_numbers(word):
    def level(depth, form, text, style=""):
        return (
            f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>{style}'
            f'<w:lvlText w:val="{text}"/></w:lvl>'
        )

    def item(text, depth, number=1):
        place = f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{number}"/></w:numPr>'
        return paragraph(text, properties=place)

    heading = '<w:pStyle w:val="2"/>'
    document = word(
        paragraph("春", properties=heading)
        + item("甲", 1)
        + item("乙", 1)
        + item("点", 2)
        + paragraph("夏", properties=heading)
        + item("丙", 1)
        + item("丁", 1, 2)
        + item("戊", 1, 2)
        + item("无", 1, 0),
        styles='<w:style w:styleId="2"><w:name w:val="heading 1"/>'
        '<w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>',
        numbering='<w:abstractNum w:abstractNumId="0">'
        + level(0, "chineseCountingThousand", "第%1章", heading)
        + level(1, "decimal", "（%2）")
        + level(2, "bullet", "\uf0b7")
        + '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
        '<w:num w:numId="2"><w:abstractNumId w:val="0"/>'
        '<w:lvlOverride w:ilvl="1"><w:startOverride w:val="7"/></w:lvlOverride></w:num>',
    )
    assert [" ".join(chapter) for chapter in document.chapters] == [
        "第一章 春 （1） 甲 （2） 乙 点",
        "第二章 夏 （1） 丙 （7） 丁 （8） 戊 无",
    ]


def test_a_text_box_is_read_once_after_its_paragraph(word):
    box = f"<w:txbxContent>{paragraph('框')}</w:txbxContent>"
    both = f"<w:r><o:Choice>{box}</o:Choice><o:Fallback>{box}</o:Fallback></w:r>"
    assert word(paragraph("前", both, "后")).text == "前后\n框"


def test_a_drop_cap_opens_the_next_paragraph(word):
    cap = paragraph("春", properties='<w:framePr w:dropCap="drop"/>')
    assert word(cap + paragraph("天来了。") + paragraph("好。")).text == "春天来了。\n好。"


def test_smartart_is_read_in_the_order_of_its_text_pane_and_a_chart_is_named(word):
    items = {"b": "施工", "c": "打桩", "a": "设计"}
    points = "".join(
        f'<pt modelId="{name}"><t><p><t>{text}</t></p></t></pt>' for name, text in items.items()
    )
    links = [("0", "b", 1), ("0", "a", 0), ("b", "c", 0), ("c", "0", 0)]
    model = f'<pt modelId="0" type="doc"/>{points}' + "".join(
        f'<cxn srcId="{above}" destId="{below}" srcOrd="{order}"/>' for above, below, order in links
    )
    body = paragraph("流程", '<w:r><o:relIds o:dm="dataModel"/></w:r>')
    document = word(body + paragraph("销量", "<w:r><o:chart/></w:r>"), dataModel=model)
    assert document.text.split() == ["流程", "设计", "施工", "打桩", "销量"]
    assert "charts" in document.warnings and "销量" in document.warnings
