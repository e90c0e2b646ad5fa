"""Each decimal and numeric inequality of the paper, against enclosures of the derived values."""

import itertools

import pytest
import sympy as sp

from proofs.analysis import phases, routes
from proofs.analysis.intervals import enclose, is_below, rounds_to
from proofs.analysis.phases import INTENSITY, equal
from proofs.analysis.routes import PHI, XI

pytestmark = pytest.mark.method("mpmath intervals")


def moment(name):
    return phases.moment(name).subs(INTENSITY, 1)


def worst(algorithm):
    curve = routes.curve(algorithm)
    return curve.subs(PHI, routes.extreme(max, curve))


def negative_bound(weight):
    return routes.maximum(routes.stretch(weight), 0, sp.S.Half)[1]


def box_constant(weight, variance_y, third_y):
    """Of Lemma 6, when the Berry-Esseen term is weight·ρ/σ³."""
    skews = (
        moment("E[|Lx|^3]") / sp.sqrt(moment("E[Lx^2]")) ** 3 + third_y / sp.sqrt(variance_y) ** 3
    )
    return sp.sqrt(moment("E[Ly]")) * (2 * sp.sqrt(2 / sp.pi) + weight * skews)


def test_the_judges_of_this_file_can_say_no():
    assert rounds_to(sp.pi, "3.1416")
    assert not rounds_to(sp.pi, "3.1415")
    assert not rounds_to(sp.pi, "3.1400")
    assert rounds_to(sp.erf(sp.Rational(3, 2)), str(sp.erf(sp.Rational(3, 2)).evalf(30)))
    with pytest.raises(ValueError, match="cannot tell"):
        is_below(sp.log(6), sp.log(2) + sp.log(3))


@pytest.mark.claim("printed-numbers")
@pytest.mark.parametrize(
    ("value", "argument", "decimals"),
    [
        (negative_bound, 2, ["2.89"]),
        (moment, "E[L]", ["1.228"]),
        (moment, "E[Ly]", ["1.166"]),
        (worst, "positive", ["1.22", "1.2160"]),
        (routes.mean, "positive", ["1.16", "1.161", "1.1612"]),
        (worst, "constant-memory", ["1.40", "1.4041"]),
        (routes.mean, "constant-memory", ["1.34", "1.3408"]),
        (worst, "memoryless", ["1.58"]),
        (routes.mean, "memoryless", ["1.43", "1.4306"]),
    ],
)
def test_a_decimal_is_correctly_rounded(value, argument, decimals):
    for text in decimals:
        assert rounds_to(value(argument), text)


@pytest.mark.claim("printed-numbers")
def test_the_decimal_of_lemma_8():
    assert rounds_to(phases.side_ratio(), "1.2160")


@pytest.mark.claim("errata")
def test_erratum_6_the_worst_memoryless_ratio():
    assert not rounds_to(worst("memoryless"), "1.5800")
    assert rounds_to(worst("memoryless"), "1.5796")


@pytest.mark.claim("printed-numbers")
def test_the_bound_quoted_for_theta5():
    assert is_below(sp.sqrt(50 + 22 * sp.sqrt(5)), 10)


@pytest.mark.claim("printed-numbers")
def test_the_inequalities_of_lemma_6():
    assert is_below(1, moment("E[Ly]"))
    assert is_below(moment("E[Lx^2]"), moment("E[Ly^2]"))
    assert is_below(sp.sqrt(moment("E[Ly^2]") * 2 / moment("E[Ly]")), sp.Rational("1.73"))
    as_printed = box_constant(sp.S.Half, moment("E[Ly^2]"), moment("E[Ly^3]"))
    assert is_below(as_printed, sp.Rational("3.4"))


@pytest.mark.claim("printed-numbers")
@pytest.mark.method("sympy")
def test_the_tail_bound_of_lemma_6():
    """erf t - (1 - exp(-t²)/(√π·t)) falls to 0, so it is positive."""
    t = sp.Symbol("t", positive=True)
    slack = sp.erf(t) - 1 + sp.exp(-(t**2)) / (sp.sqrt(sp.pi) * t)
    assert sp.diff(slack, t).is_negative
    assert sp.limit(slack, t, sp.oo) == 0


@pytest.mark.claim("errata")
def test_erratum_9_central_moments():
    variance, third = phases.central_moments_of_height()
    assert not equal(variance, moment("E[Ly^2]"))
    assert equal(variance, sp.sqrt(3) * (1 - sp.pi / 4))
    assert rounds_to(third, "0.3671")
    assert not is_below(box_constant(1, variance, third), sp.Rational(17, 5))
    assert rounds_to(box_constant(1, variance, third), "5.3376")


@pytest.mark.claim("ratio-maxima")
@pytest.mark.parametrize(("weight", "end"), [(1, sp.S.One), (2, sp.S.Half)])
def test_no_xi_beats_the_derived_maximum_by_a_hundredth(weight, end):
    stretch = routes.stretch(weight)
    _, greatest = routes.maximum(stretch, 0, end)
    for piece in itertools.pairwise(end * n / 500 for n in range(501)):
        assert is_below(stretch, greatest + sp.Rational(1, 100), {XI: piece})
    assert 0 in enclose(stretch, {XI: (end, end)}) - enclose(greatest)
