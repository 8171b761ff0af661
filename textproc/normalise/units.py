"""Units, currencies and measure words."""

import re
from collections.abc import Iterable


def _table(text: str) -> dict[str, str]:
    return dict(item.split("=") for item in text.split())


def any_of(words: Iterable[str]) -> str:
    return "(?:" + "|".join(map(re.escape, sorted(words, key=len, reverse=True))) + ")"


UNITS = _table("""
    km=公里 KM=公里 Km=公里 m=米 dm=分米 cm=厘米 CM=厘米 mm=毫米 MM=毫米 μm=微米 um=微米 nm=纳米
    ft=英尺 inch=英寸 mi=英里 ha=公顷 kg=千克 KG=千克 Kg=千克 g=克 mg=毫克 μg=微克 ug=微克 ng=纳克
    t=吨 lb=磅 lbs=磅 oz=盎司 L=升 l=升 ml=毫升 mL=毫升 ML=毫升 dL=分升 μL=微升 cc=毫升 h=小时
    hr=小时 min=分钟 s=秒 sec=秒 ms=毫秒 μs=微秒 ns=纳秒 Hz=赫兹 hz=赫兹 HZ=赫兹 kHz=千赫 KHz=千赫
    MHz=兆赫 GHz=吉赫 V=伏 kV=千伏 KV=千伏 mV=毫伏 mA=毫安 mAh=毫安时 mah=毫安时 Ah=安时 W=瓦
    kW=千瓦 KW=千瓦 kw=千瓦 MW=兆瓦 GW=吉瓦 mW=毫瓦 Wh=瓦时 kWh=千瓦时 kwh=千瓦时 KWh=千瓦时 Ω=欧姆
    kΩ=千欧 MΩ=兆欧 μF=微法 pF=皮法 Pa=帕 kPa=千帕 hPa=百帕 MPa=兆帕 mmHg=毫米汞柱 kJ=千焦 cal=卡
    kcal=千卡 Nm=牛米 N·m=牛米 kN=千牛 dB=分贝 db=分贝 mol=摩尔 mmol=毫摩尔 μmol=微摩尔 °C=摄氏度
    °c=摄氏度 °F=华氏度 °=度 ′=分 ′′=秒 rpm=转每分 fps=帧每秒 mph=英里每小时 hp=马力 px=像素
    bit=比特 bps=比特每秒 kbps=千比特每秒 Kbps=千比特每秒 Mbps=兆比特每秒 Gbps=吉比特每秒
""")
LENGTHS = ("km", "m", "dm", "cm", "mm", "ft")
CURRENCIES = _table("""
    ¥=元 $=美元 US$=美元 HK$=港元 NT$=新台币 A$=澳元 C$=加元 S$=新加坡元 JP¥=日元 €=欧元 £=英镑
    ₩=韩元 ₽=卢布 ₹=卢比 ฿=泰铢 ₫=越南盾 ₿=比特币 CNY=人民币 RMB=人民币 rmb=人民币 USD=美元
    HKD=港元 TWD=新台币 NTD=新台币 EUR=欧元 GBP=英镑 JPY=日元 KRW=韩元 AUD=澳元 CAD=加元
    SGD=新加坡元 CHF=瑞士法郎 RUB=卢布 INR=卢比
""")
# What a number can count. After one of these it is a cardinal, and 2 is 两.
MEASURE = (
    "(?!对[吧吗不么啊了的]|行[吗不么]|下[单午班课载]|回[电复拨]|本人|点击|分机|名字|成功|起[飞诉床]|开头|首[飞发航])"
    "(?:[个位名只条张件本辆台部次种类项家座间所块片颗粒根支枝朵棵株头匹封篇首句段份套批群双对副杯瓶碗盘盒包袋箱桶场"
    "轮遍趟顿声步岁年天周点分秒元角毛米克斤吨升亩尺寸倍枚架艘栋幢笔起例股幅门节页册集口道串堆排盏顶扇罐壶锅勺伙宗"
    "桩户人字票球胜负平局盘圈站款行列处样下回成折度磅瓦伏帧席队组国省市县城夜晚里丈颗具卷滴把面层千百万亿]"
    "|公[里斤分顷升尺]|小时|[厘毫微纳][米克升秒]|[平立]方|[美欧日港韩澳加]元|[港台]币|英[镑里尺寸亩]|海里|摄氏|星期|加仑|盎司)"
)
# What a number can name or rank. Before one of these 2 is 二, and 一 keeps its first tone.
RANK = (
    "(?:[月日号楼级班期届路线区环审等季版代室栋]|年级|年代|世纪|单元|季度|分之|点[0-9]{3}|次方|次元|次函数|次方程"
    "|元一次|元二次|进制|维|手|战)"
)
# What shows the number before it to be an amount.
COUNTED = f"[多余]|{MEASURE}|{any_of(UNITS)}(?![A-Za-z])|%"


def unit_name(symbol: str) -> str | None:
    """ "cm²" is 平方厘米."""
    base, power = symbol[:-1], symbol[-1]
    if base in LENGTHS and power in "²2³3":
        return ("平方" if power in "²2" else "立方") + UNITS[base].replace("公里", "千米")
    return "二次方秒" if symbol in ("s²", "s2") else UNITS.get(symbol)
