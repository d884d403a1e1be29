# EXT_texture_sRGB_RG8, revision 4: one filterable format, in the 16-bit view class.
version: 1

apis:
  gl: {extensions+: [EXT_texture_sRGB_RG8]}
  gles: {extensions+: [EXT_texture_sRGB_RG8]}

tokens:
  SRG8_EXT: 0x8FBE

formats:
  SRG8_EXT:
    base: RG
    type: unorm
    bits: [8, 8]
    srgb: true
    pixel: UNSIGNED_BYTE
    gl: [TX if EXT_texture_sRGB_RG8, TF, RT]
    gles:
      - TX if EXT_texture_sRGB_RG8
      - CR if QCOM_render_sRGB_R8_RG8
      - TF
      - RR if QCOM_render_sRGB_R8_RG8
      - RT
      - VC if narrow_srgb_classes

view_classes:
  VIEW_CLASS_16_BITS:
    formats+: [SRG8_EXT]
