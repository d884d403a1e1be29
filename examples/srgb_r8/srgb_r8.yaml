# EXT_texture_sRGB_R8, revision 5: one format, filterable and not renderable, in the 8-bit view class.
version: 1

apis:
  gl: {extensions+: [EXT_texture_sRGB_R8]}
  gles: {extensions+: [EXT_texture_sRGB_R8]}

tokens:
  SR8_EXT: 0x8FBD

formats:
  SR8_EXT:
    base: RED
    type: unorm
    bits: [8]
    srgb: true
    pixel: UNSIGNED_BYTE
    gl: [TX if EXT_texture_sRGB_R8, TF, RT]
    gles: [TX if EXT_texture_sRGB_R8, TF, RT]

view_classes:
  VIEW_CLASS_8_BITS:
    formats+: [SR8_EXT]
