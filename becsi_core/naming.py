"""Short names for packets. Each starts with its owner's number and a letter.

2c is receiver 2's third packet, and 2c₁ the first piece of that packet. After a change of basis,
2c′ is the third basis vector of message 2, where that is a combination of its packets.
"""

from collections.abc import Iterable

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def subscript(number: int) -> str:
    return str(number).translate(_SUBSCRIPTS)


def _letters(index: int) -> str:
    rest, last = divmod(index, 26)
    return (_letters(rest - 1) if rest else "") + chr(ord("a") + last)


def packet_index(letters: str) -> int:
    """The position, from 0, of the packet with these letters."""
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("a") + 1
    return number - 1


def piece_name(receiver: int, piece: int, split: int = 1) -> str:
    """
    >>> piece_name(2, 3), piece_name(2, 3, split=2), piece_name(1, 27)
    ('2c', '2b₁', '1aa')
    """
    packet, part = divmod(piece - 1, split)
    return f"{receiver}{_letters(packet)}{subscript(part + 1) if split > 1 else ''}"


def basis_name(receiver: int, place: int) -> str:
    """
    >>> basis_name(2, 3)
    '2c′'
    """
    return f"{piece_name(receiver, place)}′"


def combination(receiver: int, coefficients: Iterable[int]) -> str:
    """
    >>> combination(1, [1, 0, 3])
    '1a + 3·1c'
    """
    return " + ".join(
        (f"{factor}·" if factor != 1 else "") + piece_name(receiver, packet)
        for packet, factor in enumerate(coefficients, 1)
        if factor
    )
