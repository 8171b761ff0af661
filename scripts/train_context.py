"""Train the context network, which weighs breaks and polyphones, from teachers that use BERT.

    python scripts/train_context.py --cache FILE --tables TABLE... --documents FILE...

It needs `torch` and `transformers`, and downloads BERT. Build the lexicon and the linear polyphone
model first. resources/text/SOURCES.md names the tables and documents of the shipped network.
"""

import argparse
from pathlib import Path

import torch
from context_data.bert import states_of
from context_data.break_teacher import break_chances
from context_data.examples import examples_of, vocabularies_of
from context_data.polyphone_teacher import reading_chances
from context_data.prose import document_prose, own_prose, table_prose
from context_data.student import Student, fit

from resources.archive import save_archive
from textproc.context.network import KIND, VERSION
from textproc.lexicon.word_lists import TEXT_DATA


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cache", type=Path, required=True, help="keeps BERT's states")
    parser.add_argument("--tables", type=Path, nargs="+", required=True, help="of polyphones")
    parser.add_argument("--documents", type=Path, nargs="*", default=[], help="of plain prose")
    parser.add_argument("--epochs", type=int, default=16)
    args = parser.parse_args()

    prose = list(own_prose())
    prose += [one for table in args.tables for one in table_prose(table)]
    prose += [one for document in args.documents for one in document_prose(document)]
    vocabularies = vocabularies_of(prose)
    examples = examples_of(prose, vocabularies)
    print(f"{sum(len(one.text) for one in examples):,} characters", flush=True)

    states = states_of((one.text for one in examples), args.cache)
    breaks, readings = break_chances(examples, states), reading_chances(examples, states)
    names = sorted({name for one in examples for choice in one.choices for name in choice.names})
    torch.manual_seed(0)
    student = Student(vocabularies, names)
    fit(student, examples, breaks, readings, states, args.epochs)
    meta = {**vocabularies, "readings": names}
    save_archive(TEXT_DATA / "context.npz", KIND, VERSION, meta, student.arrays())


if __name__ == "__main__":
    main()
