import json
import math
import subprocess
import sys
from decimal import Decimal, localcontext
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from thetasix import InputError, constants

KNOWN = {
    "tau1": "1.05306334463779874739893960991",
    "tau2": "1.21597281100072151236428928513",
    "positive-mean": "1.16116850121667101007174197667",
    "constant-memory-worst": "1.40408445951706499653191947988",
    "constant-memory-mean": "1.34080189350391859943315127140",
    "memoryless-worst": "1.57959501695669812109840941487",
    "memoryless-mean": "1.43061858964754239411385591877",
}
each_algorithm = pytest.mark.parametrize("algorithm", constants.ALGORITHMS)


def test_decimals_match_known_values():
    assert KNOWN.items() <= constants.decimals(30).items()


def test_floats_match_the_decimals():
    floats = {"tau1": constants.TAU1, "tau2": constants.TAU2, **constants.STEP_MOMENTS}
    for algorithm in constants.ALGORITHMS:
        floats[f"{algorithm}-worst"] = constants.worst_limit(algorithm)
        floats[f"{algorithm}-mean"] = constants.mean_limit(algorithm)
    expected = {name: float(text) for name, text in constants.decimals(30).items()}
    assert floats == pytest.approx(expected, rel=1e-15, abs=0)


def test_decimals_are_correctly_rounded():
    long = constants.decimals(400)
    for digits in range(1, 120):
        with localcontext(prec=digits):
            for name, text in constants.decimals(digits).items():
                assert text == str(+Decimal(long[name])), (name, digits)


@each_algorithm
def test_worst_and_mean_summarise_the_curve(algorithm):
    curve = [constants.limit(algorithm, (n + 0.5) / 10) for n in range(3600)]
    worst = constants.worst_limit(algorithm)
    assert constants.limit(algorithm, constants.worst_angle(algorithm)) == pytest.approx(worst)
    assert max(curve) < worst
    assert sum(curve) / len(curve) == pytest.approx(constants.mean_limit(algorithm))


@each_algorithm
@pytest.mark.parametrize("degrees", [110, 10, -70, 250, 430.0, np.float32(50), np.int8(-110)])
def test_angles_fold_by_symmetry(algorithm, degrees):
    assert constants.limit(algorithm, degrees) == constants.limit(algorithm, 70)


def test_a_huge_angle_folds_exactly():
    assert constants.limit("positive", 60 * 10**400 + 10) == constants.limit("positive", 70)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (constants.limit, ("bose", 70), "no limit is known for 'bose'"),
        (constants.mean_limit, ([],), "no limit is known"),
        (constants.limit, ("theta", math.nan), "finite number of degrees"),
        (constants.limit, ("theta", "70"), "finite number of degrees"),
        (constants.decimals, (0,), "digits must be"),
        (constants.decimals, (2.5,), "digits must be"),
    ],
)
def test_bad_arguments_are_refused(function, arguments, message):
    with pytest.raises(InputError, match=message):
        function(*arguments)


def test_the_callers_precision_is_left_alone():
    before = mpmath.mp.dps
    constants.decimals(before + 50)
    assert mpmath.mp.dps == before


def test_floats_need_no_mpmath():
    code = "import sys, thetasix.constants as c; c.limit('theta', 1); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "thetasix.constants" in modules
    assert "mpmath" not in modules


def test_command_prints_a_table(cli):
    result = cli("constants", "--digits", 5)
    rows = [line.split() for line in result.out.splitlines()]
    assert result.code == 0
    assert ["angle", "positive", "constant-memory", "memoryless", "theta"] in rows
    assert ["90°", "1.0531", "1.4041", "1.5796", "1.0531"] in rows
    assert ["mean", "1.1612", "1.3408", "1.4306", "1.1612"] in rows
    assert ["E[Ly^2]", "1.7321"] in rows


def test_command_lists_long_values(cli):
    rows = [line.split() for line in cli("constants", "--digits", 30).out.splitlines()]
    assert ["memoryless", "90°", KNOWN["memoryless-worst"]] in rows


def test_command_passes_the_integer_printing_limit(cli):
    report = json.loads(cli("constants", "--digits", 5000, "--angle", 90, "--json").out)
    assert len(report["constants"]["tau1"]) == 5001
    assert report["limits"][0]["limit"] == report["constants"]["tau1"]


def test_command_takes_an_angle_as_written(cli):
    report = json.loads(cli("constants", "--digits", 40, "--angle", "-70.1", "--json").out)
    exact = constants.decimal_limit("positive", Fraction(701, 10), 40)
    assert report["limits"][0] == {"algorithm": "positive", "angle": "-70.1", "limit": exact}
    assert exact != constants.decimal_limit("positive", 70.1, 40)


@pytest.mark.parametrize(
    "words", ["--digits 0", "--digits x", "--digits 1000000", "--angle nan", "--angle 1e999999999"]
)
def test_command_refuses_bad_input(cli, words):
    result = cli("constants", *words.split())
    assert (result.code, result.out, result.err.count("\n")) == (2, "", 1)
    assert words.split()[1] in result.err
