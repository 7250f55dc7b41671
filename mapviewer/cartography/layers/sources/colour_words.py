"""Colours as 32-bit words, so that NumPy moves and blends all four bands at once."""

import numpy as np

from mapviewer.arrays import Array, Pair

WORD = np.dtype("<u4")
"""The bytes red, green, blue and alpha, from the least significant."""
OPAQUE = 0xFF000000
"""The least WORD that is wholly opaque."""

_EVEN, _ODD = 0x00FF00FF, 0xFF00FF00  # bytes
_HALVES = 0x00800080  # of the least step, in each of two 16-bit sums
_GREY = 0x010101


def packed(colours: Array) -> Array:
    """The WORD for each row of bytes: grey or RGB, then any alpha."""
    has_alpha = colours.shape[1] % 2 == 0
    rgba = np.empty((len(colours), 4), np.uint8)
    rgba[:, :3] = colours[:, : colours.shape[1] - has_alpha]
    rgba[:, 3] = colours[:, -1] if has_alpha else 255
    return rgba.view(WORD)[:, 0]


def greys(words: Array) -> Array:
    """The lightness of each WORD, from 0 to 255. The weights are Rec. 601's, in 256ths."""
    return (77 * (words & 255) + 150 * (words >> 8 & 255) + 29 * (words >> 16 & 255)) >> 8


def blended(pixels: Array, u: Array, v: Array) -> Pair:
    """The bilinear colours of an image, to about one level, wherever that is simple.

    Args:
        pixels: Bytes by line, sample and band.
        u, v: Finite numbers of pixels from its top left corner.

    Returns:
        A WORD for each point, and the indices of those that are not to be used: they lie at the
        edge of the image, or between pixels of differing alpha.
    """
    lines, samples, bands = pixels.shape
    if min(lines, samples) < 8 or not pixels.flags.c_contiguous:
        return np.empty(len(u), WORD), np.arange(len(u))
    # In 256ths of a pixel from the centre of the first, rounded.
    across, down = ((256 * at - 127.5).astype(np.intp) for at in (u, v))
    index = (down >> 8) * samples + (across >> 8)
    # Eight bytes that start at any pixel hold its right-hand neighbour too.
    count = (pixels.size - 8) // bands + 1
    pairs = np.ndarray(count, "<u8", pixels.data, strides=(bands,))
    awkward = (np.minimum(across, down) < 0) | (across >= 256 * (samples - 1))
    awkward |= index >= count - samples
    index[awkward] = 0
    upper, lower = pairs[index], pairs[samples:][index]
    a, b, c, d = (
        each.astype(WORD) for pair in (upper, lower) for each in (pair, pair >> 8 * bands)
    )
    if bands % 2 == 0:
        awkward |= ((a ^ b) | (a ^ c) | (a ^ d)) & (255 << 8 * (bands - 1)) != 0
    shares = corner_shares(across.astype(WORD), down.astype(WORD))
    words = _mixed(*zip((a, b, c, d), shares, strict=True))
    if bands < 3:
        words = (words & 255) * _GREY | (words & 0xFF00) << 16
    return words | OPAQUE if bands % 2 else words, np.flatnonzero(awkward)


def corner_shares(across: Array, down: Array) -> tuple[Array, Array, Array, Array]:
    """The bilinear weights, in 256ths, of the four pixels round each point, in reading order.

    `across` and `down` are in 256ths of a pixel from the centre of any pixel.
    """
    right, below = across & 255, down & 255
    both = (right * below + 128) >> 8
    return 256 - right + both - below, right - both, below - both, both


def _mixed(*parts: Pair) -> Array:
    """The weighted mean of each byte, from WORDs and their shares in 256ths.

    Alternate bytes are summed together, each in 16 bits of its own.
    """
    even, odd = np.full((2, len(parts[0][0])), _HALVES, WORD)
    for words, share in parts:
        even += (words & _EVEN) * share
        odd += (words >> 8 & _EVEN) * share
    return (even >> 8 & _EVEN) | (odd & _ODD)
