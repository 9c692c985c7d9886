"""The three experiments of section IV-D of the paper, on 1,000 words each."""

import random
from collections import Counter
from collections.abc import Callable
from itertools import combinations
from statistics import mean

import agdec

WORDS = 1000
rng = random.Random(2012)

# Both fields have characteristic 2, so symbols add by XOR.
Pattern = dict[int, int]


def uniform(code: agdec.Code, weight: int) -> Pattern:
    return {i: rng.randrange(1, code.q) for i in rng.sample(range(code.n), weight)}


def halves_of_light_codewords(code: agdec.Code, weight: int) -> list[Pattern]:
    """Finds codewords of twice the weight in the lists of random errors, and cuts them in every way."""
    errors = [uniform(code, weight) for _ in range(20000)]
    words = [[error.get(i, 0) for i in range(code.n)] for error in errors]
    halves = []
    for word, size in zip(words, code.decode_batch(words, weight).list_sizes):
        if size > 1:
            light = rng.choice(code.list_decode(word, weight)[1:]).codeword
            support = [i for i, symbol in enumerate(light) if symbol]
            halves += [{i: light[i] for i in half} for half in combinations(support, weight)]
    return halves


def experiment(description: str, radius: int, title: str, errors: Callable[[], Pattern],
               paper_sizes: str, paper_iterations: str) -> None:
    code = agdec.Code(description)
    sizes: Counter[int] = Counter()
    iterations = []
    for _ in range(WORDS):
        sent = code.encode([rng.randrange(code.q) for _ in range(code.k)])
        error = errors()
        found = code.list_decode([symbol ^ error.get(i, 0) for i, symbol in enumerate(sent)], radius, method="voting")
        assert sent in [candidate.codeword for candidate in found]
        sizes[len(found)] += 1
        iterations.append(found.iterations)
    ours = ", ".join(f"{size}: {count}" for size, count in sorted(sizes.items()))
    print(f"{description}: [{code.n},{code.k}], order bound {code.order_bound}, radius {radius}, {title}")
    print(f"           {'list sizes':<40}iterations: min, mean, max")
    print(f"    agdec  {ours:<40}{min(iterations)}, {mean(iterations):.1f}, {max(iterations)}")
    print(f"    paper  {paper_sizes:<40}{paper_iterations}\n")


def main() -> None:
    klein, improved = agdec.Code("klein u=20"), agdec.Code("hermitian q=16 designed_distance=6")
    experiment(klein.description, 2, "uniform errors", lambda: uniform(klein, 2),
               "1: 757, 2: 180, 3: 63", "11, 195.7, 266")
    experiment(improved.description, 3, "uniform errors", lambda: uniform(improved, 3),
               "1: 998, 2: 2", "14, 794.2, 1128")
    halves = halves_of_light_codewords(improved, 3)
    experiment(improved.description, 3, "errors toward a nearest codeword", lambda: rng.choice(halves),
               "2: 901, 5: 99", "196, 754.5, 818")
    print("The paper does not say how it drew the errors of the third experiment, so those sizes may differ.")


if __name__ == "__main__":
    main()
