import random
from itertools import combinations

from rrc_tariffs.diff.wording.clauses import words_of
from rrc_tariffs.diff.wording.doubling import has_doubling, is_doubled


def test_the_quick_search_agrees_with_trying_every_stretch():
    rng, answers = random.Random(0), set()
    for _ in range(300):
        words = words_of(" ".join(rng.choices(["gas", "rate", "gas-rate"], k=rng.randint(0, 24))))
        expected = any(is_doubled(words, start, end) for start, end in combinations(range(len(words) + 1), 2))
        assert has_doubling(words) == expected
        answers.add(expected)
    assert answers == {True, False}
