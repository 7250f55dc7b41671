"""A small opaque image, laid out once so that each draft can blend it in few operations."""

import numpy as np

from mapviewer.arrays import Array
from mapviewer.cartography.layers.sources.colour_words import WORD, corner_shares

MOST_PIXELS = 300_000
"""A texture takes 8 bytes for each."""
_LANES = np.dtype("<u8")
"""Red, green, blue and alpha in 16 bits each, which leaves room to weight them by 256ths."""
_HALVES = 0x0080_0080_0080_0080  # of the least step, in each lane


class Texture:
    """Made from WORDs by line and sample, with a border of the pixels that lie beyond each edge."""

    def __init__(self, words: Array) -> None:
        self.shape = words.shape[0] - 2, words.shape[1] - 2, 4
        """Lines, samples and bands, without the border."""
        self._lanes = words.ravel().view(np.uint8).astype("<u2").view(_LANES)

    def colours(self, u: Array, v: Array) -> Array:
        """The bilinear colours, as WORDs, at so many pixels from the image's top left corner."""
        # In 256ths of a pixel from the centre of the border's first, rounded.
        across, down = ((256 * at + 128.5).astype(np.int32) for at in (u, v))
        width = self.shape[1] + 2
        index = ((down >> 8) * width + (across >> 8)).astype(np.intp)
        shares = corner_shares(across, down)
        total = np.full(len(index), _HALVES, _LANES)
        for offset, share in zip((0, 1, width, width + 1), shares, strict=True):
            corner = self._lanes[offset:].take(index, mode="clip")
            corner *= share.astype(_LANES)
            total += corner
        total >>= 8
        return total.view("<u2").astype(np.uint8).view(WORD)
