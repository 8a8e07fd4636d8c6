import pytest

from checkers.model import InputError, LimitReached
from crossbound.constructions import LabelCover, planted_label_cover


@pytest.mark.parametrize(("parts", "labels", "decoys"), [(1, 1, 0), (2, 2, 3), (4, 3, 0), (6, 3, 2)])
def test_the_planted_labelling_satisfies_every_superedge(parts, labels, decoys):
    cover, labelling = planted_label_cover(parts, labels, decoys=decoys, seed=5)
    assert len(cover.satisfied(labelling)) == cover.superedges == parts * (parts - 1) // 2
    assert len(cover.edges) == cover.superedges * (decoys + 1)


def test_the_seed_decides_the_instance():
    first, again, other = (planted_label_cover(5, 3, seed=seed) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        ([[[0, 0], [1, 1]], [[1, 1], [0, 0]]], "edges: entry 1: repeats entry 0"),
        ([[[0, 0], [0, 1]]], "both ends are in part 0"),
        ([[[0, 0], [2, 0]]], "there is no part 2"),
        ([[[0, -1], [1, 0]]], "there is no label -1"),
        ([[[0, 0]]], "has 1 entries, but should have 2"),
        ([[0, 1]], "0 is not a list"),
        ("edges", "is not a list"),
    ],
)
def test_bad_edges_are_refused(edges, message):
    with pytest.raises(InputError, match=message):
        LabelCover(2, 2, edges)


@pytest.mark.parametrize(("labelling", "message"), [([0], "should have 2"), ([0, 2], "no label 2")])
def test_bad_labellings_are_refused(labelling, message):
    with pytest.raises(InputError, match=f"labelling: .*{message}"):
        LabelCover(2, 2, []).satisfied(labelling)


def test_there_must_be_room_for_the_decoys():
    with pytest.raises(InputError, match="2 labels leave room for 3"):
        planted_label_cover(3, 2, decoys=4)


@pytest.mark.parametrize(("parts", "labels"), [(10**9, 2), (2, 10**30)])
def test_huge_sizes_are_refused_before_any_work(parts, labels):
    with pytest.raises(LimitReached, match="1,000,000"):
        planted_label_cover(parts, labels)
