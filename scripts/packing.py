"""The zigzag varints in which the built-in shore and borders are packed."""

from collections.abc import Iterable


def packed(numbers: Iterable[int]) -> bytes:
    packing = bytearray()
    for number in numbers:
        rest = 2 * number if number >= 0 else -2 * number - 1
        while rest >= 0x80:
            packing.append(rest & 0x7F | 0x80)
            rest >>= 7
        packing.append(rest)
    return bytes(packing)
