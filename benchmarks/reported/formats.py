"""The few facts about internal formats that the reports turn on."""

_ASTC_BLOCKS = (
    *((4, 4), (5, 4), (5, 5), (6, 5), (6, 6), (8, 5), (8, 6), (8, 8)),
    *((10, 5), (10, 6), (10, 8), (10, 10), (12, 10), (12, 12)),
)
ASTC = {first + index: block for first in (0x93B0, 0x93D0) for index, block in enumerate(_ASTC_BLOCKS)}

_S3TC = (*range(0x83F0, 0x83F4), *range(0x8C4C, 0x8C50))
_RGTC, _BPTC, _ETC2 = range(0x8DBB, 0x8DBF), range(0x8E8C, 0x8E90), range(0x9270, 0x927A)
# The width and height of a block, for each compressed format.
BLOCKS = dict.fromkeys((*_S3TC, *_RGTC, *_BPTC, *_ETC2), (4, 4)) | ASTC

# R8_SNORM to RGBA8_SNORM: the bytes of a texel, and an unsigned integer internal format and pixel format.
SNORM8 = {
    0x8F94: (1, 0x8232, 0x8D94),
    0x8F95: (2, 0x8238, 0x8228),
    0x8F96: (3, 0x8D7D, 0x8D98),
    0x8F97: (4, 0x8D7C, 0x8D99),
}

# Colour formats that ES 3.0 cannot render to: SRGB8, RGB9_E5, RGB16F, RGB32F, RGB integers, SNORM.
NOT_RENDERABLE_IN_ES = frozenset(
    (0x8C41, 0x8C3D, 0x881B, 0x8815, 0x8D71, 0x8D77, 0x8D7D, 0x8D83, 0x8D89, 0x8D8F, *SNORM8)
)
