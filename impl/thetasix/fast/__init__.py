"""The float engine: the reference's answers on every finite double, from numpy and numba.

In reading order: `jit` runs the kernels; `compass`, `estimates`, `predicate` and `last_resort` are
the one predicate; `radix`, `ordering`, `bitset`, `construction` and `graph` the graphs; `phases`
and `routers` the routing rules; and `walk`, `routing`, `shortest` and `worst` the routes.
`proximity` has the graphs without cones. docs/engines.md derives the error bounds.
"""

from thetasix.fast.doubles import as_doubles
from thetasix.fast.graph import Graph
from thetasix.fast.jit import always_compile
from thetasix.fast.routing import route

__all__ = ["Graph", "always_compile", "as_doubles", "route"]
