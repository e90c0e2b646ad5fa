"""The random motifs of the search, and their random changes."""

import cmath
import math
from dataclasses import replace
from random import Random

from thetasix.check.search.motif import Motif, Spot

_MOST_SPOTS = 4


class MotifMoves:
    """Long routes hug the rays of the cones, so that is where a motif starts and is pulled."""

    def __init__(self, k: int, rng: Random) -> None:
        self._k, self._rng = k, rng
        count = 4 * k if k % 2 else 2 * k  # a side of the polygon may run along a ray, too
        self._corners = [1j * cmath.rect(1, n * math.tau / count) for n in range(count)]

    def zigzag(self) -> Motif:
        rng = self._rng
        place = rng.choice(self._corners) if rng.randrange(2) else self._vector(1)
        place += self._vector(10 ** rng.uniform(-2, -0.5))
        drift = self._vector(10 ** rng.uniform(-2.2, -1.5))
        if rng.randrange(4):  # most routers want every step to bring them nearer
            drift = abs(drift) * place * cmath.rect(1, rng.gauss(0, 0.6))
        spot = Spot(place, drift)
        spots = (spot, self._beside(spot)) if rng.randrange(8) else (spot,)
        return Motif(spots, cmath.rect(1, rng.randrange(self._k) * math.tau / self._k), True, 7)

    def spiral(self) -> Motif:
        """For a lap and a half, so that it must already keep clear of itself."""
        rng, corner = self._rng, self._rng.choice(self._corners)
        size, swell = 10 ** rng.uniform(-2, -1.3), rng.choice([1, 1, rng.uniform(1.05, 1.25)])
        drift = corner * size + self._vector(size * 10 ** rng.uniform(-3, 0))
        spread = size * 10 ** rng.uniform(-1.5, 0.7)
        offsets = [self._vector(spread) for _ in range(rng.choice([1, 2, 2, 2]))]
        if swell == 1:
            spots = [Spot(corner + offset, drift) for offset in offsets]
        else:
            spots = [Spot(corner + drift + z, (drift + z) * (swell - 1)) for z in [0, *offsets[1:]]]
        turn = cmath.rect(1, rng.choice([-2, -1, -1, -1, 1, 1, 1, 2]) * math.tau / self._k)
        return Motif(tuple(spots), turn, False, min(3 * self._k // 2 + 1, 12), swell)

    def changed(self, motif: Motif) -> Motif:
        rng, spots = self._rng, list(motif.spots)
        place, drift = spots[n := rng.randrange(len(spots))]
        gaps = [abs(place - other) for other, _ in spots if other != place]
        gap = rng.choice([abs(drift), abs(place - self._corner(place)), *gaps])
        shift = self._vector(gap * 10 ** rng.uniform(-1.5, 0.3))
        veer = self._vector(abs(drift) * 10 ** rng.uniform(-2, 0.2))
        match rng.randrange(11):
            case 0 | 1:
                spots[n] = Spot(place + shift, drift)
            case 2:
                spots[n] = Spot(place, drift + veer / motif.copies)
            case 3 | 4:
                shift = shift if rng.randrange(2) else self._vector(10 ** rng.uniform(-2, -0.3))
                spots = [Spot(z + shift, v) for z, v in spots]
            case 5:
                spots = [Spot(z, v + veer) for z, v in spots]
            case 6 if len(spots) < _MOST_SPOTS:
                spots.insert(rng.randint(0, len(spots)), self._beside(spots[n]))
            case 7 if len(spots) > 1:
                spots = spots[1:] + spots[:1] if rng.randrange(2) else spots[:n] + spots[n + 1 :]
            case 8:
                factor = 10 ** rng.uniform(-0.5, 0.2)
                spots = [Spot(place + (z - place) * factor, v) for z, v in spots]
            case _:
                return self.tightened(motif, 10 ** rng.uniform(-0.7, 0.2))
        return replace(motif, spots=tuple(spots))

    def tightened(self, motif: Motif, factor: float) -> Motif:
        """The whole pattern scaled, about the nearest corner or about itself."""
        centre = self._rng.choice(motif.spots).place
        centre = self._corner(centre) if self._rng.randrange(3) else centre
        spots = (Spot(centre + (z - centre) * factor, v * factor) for z, v in motif.spots)
        return replace(motif, spots=tuple(spots))

    def lengthened(self, motif: Motif, copies: int) -> Motif:
        """The further copies go on where the others end, or crowd in between them."""
        rng, share = self._rng, motif.copies / copies
        if motif.swell != 1:
            share = motif.swell ** (motif.copies - copies)
            return self.tightened(replace(motif, copies=copies), share ** rng.uniform(0.5, 1))
        if rng.randrange(2):
            return self.tightened(replace(motif, copies=copies), share ** rng.uniform(-1, 3))
        first, factor = motif.spots[0].place, share ** rng.randrange(2)
        spots = (Spot(first + (z - first) * factor, v * share) for z, v in motif.spots)
        longer = replace(motif, spots=tuple(spots), copies=copies)
        return self.tightened(longer, share ** rng.uniform(-1, 2))

    def _beside(self, spot: Spot) -> Spot:
        size = abs(spot.drift) * 10 ** self._rng.uniform(-1.5, 0.2)
        return Spot(spot.place + self._vector(size), spot.drift + self._vector(size / 1000))

    def _corner(self, z: complex) -> complex:
        return abs(z) * min(self._corners, key=lambda corner: abs(corner - z))

    def _vector(self, size: float) -> complex:
        """In any direction, or nearly along or across a ray or a bisector."""
        rng = self._rng
        if rng.randrange(2):
            return cmath.rect(size, rng.uniform(0, math.tau))
        askew = complex(1, rng.gauss() * 10 ** rng.uniform(-2.5, -0.5))
        return size * rng.choice(self._corners) * rng.choice([1, 1j]) * askew
