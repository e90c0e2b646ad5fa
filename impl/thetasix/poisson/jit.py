"""Our kernels are compiled and cached as the fast engine's are."""

from thetasix.fast.jit import inline_kernel, kernel

__all__ = ["inline_kernel", "kernel"]
