"""What may be given as a value."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any, Protocol, Union


class Frame(Protocol):
    """A DataFrame or a GeoDataFrame."""

    def reset_index(self, *args: Any, **kwargs: Any) -> Any: ...  # noqa: ANN401


class Point(Protocol):
    """Such as Shapely's, with its longitude as x."""

    @property
    def x(self) -> float: ...

    @property
    def y(self) -> float: ...


# A plan, and a result of `ships` or `tracks`, are paths too.
File = Union[str, "os.PathLike[str]"]
Source = Union[File, Frame]
Sources = Union[Source, Sequence[Source]]
# An ICAO code, text, or a latitude and a longitude.
Position = Union[str, tuple[float, float], Point]
