"""Wrong readings of the routers. Each replaces one function of thetasix.exact.routers."""

from thetasix import Case
from thetasix.exact import routers
from thetasix.exact.heights import locate, other_colours
from thetasix.exact.phases import forward_step, side_step

_common_move = routers._common_move
_positive_on_theta6 = routers.positive_on_theta6


def _when_both_empty(choose):
    def common_move(here, target, neighbours):
        cone, is_positive = locate(here, target)
        if is_positive or not all(
            routers.corner_is_empty(here, target, neighbours, j) for j in other_colours(cone)
        ):
            return _common_move(here, target, neighbours)
        line = choose(here, target, cone)
        return routers._move(side_step(here, neighbours, line, target, cone), Case.BOTH_EMPTY, line)

    return "_common_move", common_move


def _into_larger(here, target, neighbours):
    _, larger = routers.corners_by_size(here, target, locate(here, target)[0])
    return routers._move(forward_step(here, neighbours, larger), Case.INTO_SMALLER)


def _forgetting_the_half(here, target, neighbours, source):
    return _positive_on_theta6(here, target, neighbours, here)


SMALLER_EMPTY = _when_both_empty(lambda *corner: routers.corners_by_size(*corner)[0])
# Case 2 looks into the cone just clockwise of the target's.
CASE_2_FIRST = _when_both_empty(lambda here, target, cone: other_colours(cone)[0])
LARGER_NON_EMPTY = "_into_smaller", _into_larger
FORGETS_THE_HALF = "positive_on_theta6", _forgetting_the_half
