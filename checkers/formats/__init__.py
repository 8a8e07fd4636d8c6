"""Files to the model and back. Whatever cannot be read in exactly one way raises InputError."""

from checkers.formats.answer_json import answer_from_json, answer_to_json
from checkers.formats.instance_json import instance_from_json, instance_to_json
from checkers.formats.json_text import dumps, loads
from checkers.formats.networkx_graphs import from_networkx
from checkers.formats.reading import parse_answer, read_answer, read_instance
from checkers.formats.report_json import report_to_json
from checkers.formats.writing import write_answer, write_atomically, write_instance

__all__ = [
    "answer_from_json",
    "answer_to_json",
    "dumps",
    "from_networkx",
    "instance_from_json",
    "instance_to_json",
    "loads",
    "parse_answer",
    "read_answer",
    "read_instance",
    "report_to_json",
    "write_answer",
    "write_atomically",
    "write_instance",
]
