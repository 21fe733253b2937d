"""The delays and the quotients again, as the caller's own functions. The poles of the quotients are
then unknown, and may cost the claim, but must not make it false."""

import cmath

import terms
from families import delays, quotients


def exponential(rate):
    return lambda value: cmath.exp(rate * value[-1]) if (rate * value[-1]).real < 700 else cmath.inf


def quotient(p, q):
    p, q = p.tolist(), q.tolist()

    def value_at(value):
        above, below = (sum(c * value[-1] ** k for k, c in enumerate(own)) for own in (p, q))
        return above / below if below else cmath.inf

    return value_at


def trial(rng):
    if rng.uniform() < 0.7:
        delay = delays.kind(rng, exponential)
        return terms.trial(rng, delay, lambda n, is_complex: terms.normal(rng, is_complex, 1, n))
    kind = quotients.kind(rng, 1, quotient)
    kind.questions = "interval", "region", "region"
    outcome = terms.trial(rng, kind, lambda n, is_complex: terms.normal(rng, is_complex, 1, n))
    outcome.claim_expected = "a pole or a cut" not in outcome.reason
    return outcome
