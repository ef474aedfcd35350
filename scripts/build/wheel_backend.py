"""maturin, with its check of Linux wheels left on, so that pip's are tagged manylinux too."""

import os

from maturin import (
    build_editable,
    build_sdist,
    build_wheel,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
]

os.environ.setdefault("MATURIN_PEP517_ARGS", "--compatibility pypi")
