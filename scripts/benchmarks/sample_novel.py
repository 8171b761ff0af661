"""A seeded text of any length, in chapters and paragraphs, for the benchmarks."""

import random

WHO = ("我们", "老张", "孩子们", "那位医生", "她的母亲", "银行的行长", "村里的人", "两个学生")
WHEN = ("昨天下午", "2019年春天", "天还没亮的时候", "过了很久", "8点40分", "每到周末")
WHAT = (
    *("沿着河边慢慢地走回家去", "在集市上买了25斤苹果", "重新打开了那本旧书", "一句话也不想说"),
    *("把院子里的落叶扫得干干净净", "听见远处传来火车的声音", "决定再等三天", "给朋友写了一封长信"),
)


def sample_novel(characters: int) -> str:
    chance = random.Random(0)
    lines: list[str] = []
    length = 0
    while length < characters:
        if len(lines) % 40 == 0:
            lines.append(f"第{len(lines) // 40 + 1}章 {chance.choice(WHO)}")
        lines.append("".join(_sentence(chance) for _ in range(chance.randint(1, 6))))
        length += len(lines[-1]) + 1
    return "\n".join(lines)[:characters]


def _sentence(chance: random.Random) -> str:
    deeds = "，".join(chance.sample(WHAT, chance.randint(1, 3)))
    return f"{chance.choice(WHEN)}，{chance.choice(WHO)}{deeds}{chance.choice('。。。！？')}"
