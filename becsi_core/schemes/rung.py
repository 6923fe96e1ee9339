"""What a scheme achieves on a graph, with its witness and its code."""

from dataclasses import dataclass
from fractions import Fraction

from becsi_core.codes.linear_code import LinearCode


@dataclass(frozen=True)
class Group:
    """Receivers that are served together: `share` packets of each, at `slots` slots a packet.

    A cycle's receivers follow its arrows. In a local scheme the groups then share one MDS code.
    """

    receivers: tuple[int, ...]
    share: Fraction
    slots: int


@dataclass(frozen=True)
class Rung:
    """`proven` says that the scheme has no shorter code; another scheme may have one."""

    scheme: str
    proven: bool
    groups: tuple[Group, ...]
    code: LinearCode

    @property
    def value(self) -> Fraction:
        return self.code.length
