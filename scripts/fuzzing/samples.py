"""A small valid file for each reader, with as many of its features as will fit."""

TEXT = """第一章 春天
他说：“2024-03-05 14:05，气温-5℃，3/4的人花了¥553.50。”行{hang2}{2s}苹果（píngguǒ）*下雨。
小明：拨打110，iPhone 15 重 171g，ni3 hao3，ㄋㄧˇ，li_4@qq.com，查理V，10^9/L，3-402室[1]①
- **注意** [链接](http://a.b) `x` <b>粗</b>&amp; $\\frac{1}{2}x^2+\\sqrt[3]{y}$
```c
int a;
```
| 名 | 数 |
|---|---|
"""
SSML = """<speak xmlns:mstts="urn:x"><p><s><phoneme ph="shan4">单</phoneme>老师<break time="400ms"/>
<say-as interpret-as="date" format="dmy">5/3/2024</say-as><sub alias="世贸">WTO</sub></s></p>
<voice name="gcin"><prosody rate="80%" pitch="+2st" volume="-6dB" contour="(0%,+2st) (100%,-10%)">
别<emphasis level="strong">忘了</emphasis></prosody></voice><break strength="weak"/>
<say-as interpret-as="telephone">8610</say-as><audio src="a">好</audio></speak>"""
HTML = """<html><head><meta charset="utf-8"/><link rel="stylesheet" href="s.css"/>
<style>.a, p#b {display: none} @media print {.c {vertical-align: super}}</style></head><body>
<h1 id="t">第一章</h1><p>共20<a id="r" href="#n"><sup>2</sup></a>页，10<sup>3</sup>H<sub>2</sub>O
<span class="pagenum">3</span><ruby><rb>单</rb><rp>(</rp><rt>shàn</rt></ruby><![CDATA[好]]><br/>
<i class="a">藏</i><img alt="喆"/><math><mfrac><mn>1</mn><msup><mi>x</mi><mn>2</mn></msup></mfrac>
</math></p><h1>第二章</h1><table><tr><td>表</td></tr></table>
<ol><li id="n">注</li></ol></body></html>"""
EPUB = {
    "META-INF/container.xml": '<container><rootfile full-path="O/p.opf"/></container>',
    "O/p.opf": '<package><item id="a" href="甲.xhtml"/><item id="b" href="b.xhtml"/>'
    '<item id="n" href="n.xhtml" properties="nav"/><item id="t" href="toc.ncx"/>'
    '<itemref idref="a"/><itemref idref="b"/><itemref idref="n" linear="no"/></package>',
    "O/甲.xhtml": HTML,
    "O/b.xhtml": "<h2>后记</h2><p>完了。</p>",
    "O/n.xhtml": '<nav><ol><li><a href="甲.xhtml#t">一</a></li><li><a href="b.xhtml"/></ol></nav>',
    "O/toc.ncx": '<ncx><navPoint><content src="b.xhtml"/></navPoint></ncx>',
    "O/s.css": ".a {visibility: hidden}",
}
DOCX = {
    "word/_rels/document.xml.rels": '<a><b Type="/styles" Target="s.xml"/>'
    '<b Type="/numbering" Target="n.xml"/><b Type="/footnotes" Target="f.xml"/></a>',
    "word/s.xml": '<styles><style styleId="1"><name val="heading 1"/><basedOn val="1"/><pPr>'
    '<numPr><numId val="1"/></numPr></pPr></style></styles>',
    "word/n.xml": '<numbering><abstractNum abstractNumId="0"><lvl ilvl="0"><start val="1"/>'
    '<numFmt val="chineseCounting"/><lvlText val="第%1章"/></lvl></abstractNum><num numId="1">'
    '<abstractNumId val="0"/><lvlOverride ilvl="0"><startOverride val="3"/></lvlOverride></num>'
    "</numbering>",
    "word/f.xml": '<footnotes><footnote id="2"><p><r><t>注</t></r></p></footnote></footnotes>',
    "word/document.xml": r"""<document><body><p><pPr><pStyle val="1"/></pPr><r><t>春</t></r></p>
<p><pPr><rPr><del/></rPr></pPr><r><t>10</t></r><r><rPr><vertAlign val="superscript"/></rPr>
<t>3</t></r><r><footnoteReference id="2"/><sym font="Symbol" char="F0B4"/></r></p><p><r>
<fldChar fldCharType="begin"/><instrText>EQ \* jc2 \o\ad(\s\up 9(shàn),单)</instrText>
<fldChar fldCharType="end"/></r><fldSimple instr="EQ \f(1,\r(3,x))\b\lc\|(\i\su(1,2,y))"/><r><ruby>
<rt><t>huār</t></rt><rubyBase><t>花儿</t></rubyBase></ruby><txbxContent><p><r><t>框</t></r></p>
</txbxContent></r><oMath><f><num><t>1</t></num><den><d><e><t>x</t></e></d></den></f></oMath></p>
<tbl><tr><tc><p><r><rPr><vanish/></rPr><t>藏</t></r></p></tc></tr></tbl></body></document>""",
}
_PDF_PIECES = [
    ("第一章", 72, 700, 16),
    ("shàn", 72, 682, 6),
    ("单老师说，春天来了，小草从地下探出头来，柳树也发出了新芽，孩子们一共有10", 72, 670, 12),
    ("3", 520, 675, 7),
    ("个。", 72, 650, 12),
    ("3 注", 72, 90, 9),
    ("1", 290, 40, 9),
]
_PDF_DRAWING = "".join(
    f"BT /F {size} Tf {x} {y} Td <{text.encode('utf-16-be').hex()}> Tj ET\n"
    for text, x, y, size in _PDF_PIECES
)
PDF = f"""%PDF-1.4
1 0 obj <</Type /Catalog /Pages 2 0 R /Outlines <</First 5 0 R>>>> endobj
2 0 obj <</Type /Pages /Kids [3 0 R] /Count 1>> endobj
3 0 obj <</Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources <</Font
<</F <</Subtype /Type0 /BaseFont /STSong-Light /Encoding /UniGB-UCS2-H /DescendantFonts
[<</Subtype /CIDFontType0 /W [1 [500 500] 3 9 1000]>>]>>>>>>>> endobj
4 0 obj <</Length {len(_PDF_DRAWING)}>> stream
{_PDF_DRAWING}
endstream endobj
5 0 obj <</Title (1) /Dest [3 0 R /Fit]>> endobj
trailer <</Root 1 0 R /Size 6>>
startxref
0
%%EOF
"""
SRT = """1
00:00:01,000 --> 00:00:04,000
<i>- 你好，</i><br><ruby>单<rt>shàn</rt></ruby>
Hello there, Shan.

2
00:00:05,000 --> 00:00:06,900
{\\an8}今天&amp;明天
"""
VTT = """WEBVTT

NOTE 注

a
00:01.000 --> 00:02.000 align:start
\x20
大家<00:00:01.500><c>好</c>

00:02.000 --> 00:02.010
大家好
"""
ASS = r"""[Script Info]
[Events]
Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
Dialogue: 0,0:00:01.50,0:00:03.00,CN,,0,0,0,,{\pos(1,2)}你好\NHello{\p1}m 0 0{\p0}
Comment: 0,0:00:07.00,0:00:08.00,JP,,0,0,0,karaoke,{\k50}こんにちは
"""
TEXTGRID = """File type = "ooTextFile"
Object class = "TextGrid"
xmin = 0 xmax = 1 tiers? <exists> size = 2
"IntervalTier" "syllables" 0 1 3 0 0.2 "" 0.2 0.5 "ni2" 0.5 1 "hao3"
"TextTier" "marks" 0 1 1 0.5 "a ""b"" c"
"""
PITCH_TIER = '"ooTextFile"\n"PitchTier"\n0 1 3\n0.1 220\n0.3 180.5\n0.5 2.5e2\n'
DICTIONARY = """# yiyang-dictionary 1
乐乐\tyue4 yue4   # a name
单于 chán yú
"New York" niu3 yue1
云计算 5 n
银行: ㄧㄣˊ ㄏㄤˊ
3,花儿,huar1
"""
TRANSCRIPT = 'file,text\n001.wav,"你好#1，世界#4。"\n\tni2 hao3 shi4 jie4\nwavs/002,今天下雨\n'

LEGADO = r"""[{"name": "页", "pattern": "第(\\d+)\\Q页\\E|^\\x{5e7f}[a-z&&[^b]]{2,5}",
"replacement": "$1", "isRegex": true, "isEnabled": true, "scope": "", "order": 1},
{"regex": "yyds", "enable": true}]"""
