"""Files to the model and back. Whatever cannot be read in exactly one way raises InputError."""

from checkers.formats.documents.answers import answer_from_json, answer_to_json
from checkers.formats.documents.instances import instance_from_json, instance_to_json
from checkers.formats.documents.reports import report_to_json, witness_to_json
from checkers.formats.documents.text import dumps, loads
from checkers.formats.networkx_graphs import from_networkx
from checkers.formats.reading import parse_answer, read_answer, read_instance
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
    "witness_to_json",
    "write_answer",
    "write_atomically",
    "write_instance",
]
