"""The same constants by numerical integration, sharing nothing with the derivation.

The integrals are in polar coordinates, where the derivation uses slopes, and the splitting points
come from the law of sines, where the derivation solves for two lines.
"""

from functools import cached_property

import mpmath

GUARD_DIGITS = 10


class Quadrature:
    def __init__(self, digits):
        self.mp = mpmath.mp.clone()
        self.mp.dps = digits + GUARD_DIGITS
        self.digits = digits
        self._radial = {}

    def agrees(self, value, other):
        """To `digits` significant digits."""
        return abs(value / self.mp.mpf(other) - 1) < self.mp.mpf(10) ** -self.digits

    def radial(self, power):
        """∫ r^power·exp(-r²) dr from 0 on. Beyond `far` the integrand is below the precision."""
        mp = self.mp
        if power not in self._radial:
            far = mp.sqrt(mp.dps * mp.log(10)) + 3
            self._radial[power] = mp.quad(lambda r: r**power * mp.exp(-r * r), [0, far])
        return self._radial[power]

    def moment(self, of_x=0, of_y=0, of_length=0):
        """E[|Lx|^of_x · Ly^of_y · L^of_length] at intensity 1."""
        mp, power = self.mp, of_x + of_y + of_length + 1
        half_width = mp.tan(mp.pi / 6)

        def at_angle(angle):
            # The triangle through the point at distance r has the area (scale·r)².
            cos, sin = mp.cos_sin(angle)
            scale = sin * mp.sqrt(half_width)
            return cos**of_x * sin**of_y / scale ** (power + 1)

        return 2 * self.radial(power) * mp.quad(at_angle, [mp.pi / 3, mp.pi / 2])

    @cached_property
    def forward_ratio(self):
        return self.moment(of_length=1) / self.moment(of_y=1)

    @cached_property
    def _side_shapes(self):
        """∫∫ |pq| dp dq over the two lower sides of a triangle of side 1, about its apex."""
        mp = self.mp
        radial = mp.quad(lambda r: r**2, [0, 1])

        def at_angle(angle):
            cos, sin = mp.cos_sin(angle)
            return mp.sqrt(1 - cos * sin) / cos**3

        return 2 * radial * mp.quad(at_angle, [0, mp.pi / 4])

    def side_length(self, intensity=None):
        """The integral of Lemma 8, or without an intensity its limit.

        A triangle of side z has the area √3·z²/4, and room for its top side in 1 - z of [0, 1].
        Moving an end of that side moves p or q across its own side by sin 60° as much.
        """
        mp = self.mp
        area, across = mp.sqrt(3) / 4, mp.sin(mp.pi / 3) ** 2
        if intensity is None:
            sizes = self.radial(3) / area**2
        else:
            integral = mp.quad(lambda z: (1 - z) * z**3 * mp.exp(-intensity * area * z * z), [0, 1])
            sizes = intensity**2 * integral
        return across * sizes * self._side_shapes

    @cached_property
    def side_ratio(self):
        return self.side_length()

    def limit(self, algorithm, angle):
        """By the triangle of s, t and the splitting point, whose second leg rises at 60°."""
        mp = self.mp
        first_ratio, turn = {
            "positive": (self.forward_ratio, mp.pi / 6),
            "theta": (self.forward_ratio, mp.pi / 6),
            "constant-memory": (self.side_ratio, mp.pi / 3),
            "memoryless": (self.forward_ratio, mp.pi / 2),
        }[algorithm]
        second_ratio = (
            self.forward_ratio / mp.cos(mp.pi / 6) if algorithm == "theta" else self.side_ratio
        )
        at_target = angle - mp.pi / 3
        legs = first_ratio * mp.sin(at_target) + second_ratio * mp.sin(turn - at_target)
        return legs / mp.sin(turn)

    def mean(self, algorithm):
        mp = self.mp
        return (
            mp.quad(lambda angle: self.limit(algorithm, angle), [mp.pi / 3, mp.pi / 2]) * 6 / mp.pi
        )
