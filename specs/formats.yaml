# yaml-language-server: $schema=schema.json
# The sized internal formats, in the order of the specification's tables.
#
# `gl` and `gles` hold the marks of each API's table; a format without one is not in that API.
#   TX  the format exists (implied, unless it has a condition)
#   RB  a renderbuffer can have it, even where it is no texture format
#   CR  renderable: colour-, depth- or stencil-renderable, as its base format suggests (§9.4)
#   MR  may be renderable: an ES 2.0 extension lists it, and promises no single format
#   TF  texture-filterable
#   RR  required renderbuffer format: a framebuffer with it must be complete (§9.4.3)
#   NS  it need have no sample count even so (ES 3.2 §20.3.1, and the extension that renders it)
#   RT  required texture format: at least these bits, and exactly this type (§8.5.1)
#   IM  image unit format (GL 4.6 table 8.26, ES 3.2 table 8.26)
#   VC  it is sure to be in its view class (implied, unless it has a condition)
# `pixel` is the transfer type that holds the texel's own bits where there is one (GL 4.6 table 8.27),
# and otherwise one that is wide enough. `pixel_format` is the transfer format, where it is not that of the base.
version: 1

sources:
  formats: {gl: "GL 4.6 §8.5.1, tables 8.12 to 8.14", gles: "ES 3.2 §8.5.1, tables 8.10, 8.11 and 8.17"}
  pixel_types: {gl: "GL 4.6 §8.4.4, tables 8.2 and 8.5 to 8.9", gles: "ES 3.2 §8.4.2, tables 8.4 and 8.6"}

formats:
  # GL 4.6 table 8.12, ES 3.2 table 8.10, EXT_texture_norm16. `bits` is red, green, blue, alpha.
  R8:                 {base: RED, type: unorm, bits: [8], pixel: UNSIGNED_BYTE, gl: [CR, TF, RR, RT, IM], gles: [CR, TF, RR, RT, IM if NV_image_formats]}
  R8_SNORM:           {base: RED, type: snorm, bits: [8], pixel: BYTE, gl: [CR, TF, RT, IM], gles: [CR if EXT_render_snorm, TF, RR if EXT_render_snorm, RT, IM if NV_image_formats]}
  R16:                {base: RED, type: unorm, bits: [16], pixel: UNSIGNED_SHORT, gl: [CR, TF, RR, RT, IM], gles: [TX if EXT_texture_norm16, CR, TF, RR, RT, IM if NV_image_formats, VC if EXT_texture_view]}
  R16_SNORM:          {base: RED, type: snorm, bits: [16], pixel: SHORT, gl: [CR, TF, RT, IM], gles: [TX if EXT_texture_norm16, CR if EXT_render_snorm, TF, RR if EXT_render_snorm, RT, IM if NV_image_formats, VC if EXT_texture_view]}
  RG8:                {base: RG, type: unorm, bits: [8, 8], pixel: UNSIGNED_BYTE, gl: [CR, TF, RR, RT, IM], gles: [CR, TF, RR, RT, IM if NV_image_formats]}
  RG8_SNORM:          {base: RG, type: snorm, bits: [8, 8], pixel: BYTE, gl: [CR, TF, RT, IM], gles: [CR if EXT_render_snorm, TF, RR if EXT_render_snorm, RT, IM if NV_image_formats]}
  RG16:               {base: RG, type: unorm, bits: [16, 16], pixel: UNSIGNED_SHORT, gl: [CR, TF, RR, RT, IM], gles: [TX if EXT_texture_norm16, CR, TF, RR, RT, IM if NV_image_formats, VC if EXT_texture_view]}
  RG16_SNORM:         {base: RG, type: snorm, bits: [16, 16], pixel: SHORT, gl: [CR, TF, RT, IM], gles: [TX if EXT_texture_norm16, CR if EXT_render_snorm, TF, RR if EXT_render_snorm, RT, IM if NV_image_formats, VC if EXT_texture_view]}
  R3_G3_B2:           {base: RGB, type: unorm, bits: [3, 3, 2], pixel: UNSIGNED_BYTE, gl: [CR, TF, RT if 4.4]}
  RGB4:               {base: RGB, type: unorm, bits: [4, 4, 4], pixel: UNSIGNED_BYTE, gl: [CR, TF, RT if 4.4]}
  RGB5:               {base: RGB, type: unorm, bits: [5, 5, 5], pixel: UNSIGNED_BYTE, gl: [CR, TF, RT if 4.4]}
  RGB565:             {base: RGB, type: unorm, bits: [5, 6, 5], pixel: UNSIGNED_SHORT_5_6_5, gl: [TX if 4.2 or ARB_ES2_compatibility, CR, TF, RR, RT], gles: [CR, TF, RR, RT]}
  RGB8:               {base: RGB, type: unorm, bits: [8, 8, 8], pixel: UNSIGNED_BYTE, gl: [CR, TF, RT], gles: [CR, TF, RR, RT]}
  RGB8_SNORM:         {base: RGB, type: snorm, bits: [8, 8, 8], pixel: BYTE, gl: [CR, TF, RT], gles: [TF, RT]}
  RGB10:              {base: RGB, type: unorm, bits: [10, 10, 10], pixel: UNSIGNED_SHORT, gl: [CR, TF, RT if 4.4]}
  RGB12:              {base: RGB, type: unorm, bits: [12, 12, 12], pixel: UNSIGNED_SHORT, gl: [CR, TF, RT if 4.4]}
  RGB16:              {base: RGB, type: unorm, bits: [16, 16, 16], pixel: UNSIGNED_SHORT, gl: [CR, TF, RT], gles: [TX if EXT_texture_norm16, TF, RT, VC if EXT_texture_view]}
  RGB16_SNORM:        {base: RGB, type: snorm, bits: [16, 16, 16], pixel: SHORT, gl: [CR, TF, RT], gles: [TX if EXT_texture_norm16, TF, RT, VC if EXT_texture_view]}
  RGBA2:              {base: RGBA, type: unorm, bits: [2, 2, 2, 2], pixel: UNSIGNED_BYTE, gl: [CR, TF, RT if 4.4]}
  RGBA4:              {base: RGBA, type: unorm, bits: [4, 4, 4, 4], pixel: UNSIGNED_SHORT_4_4_4_4, gl: [CR, TF, RR if 4.2, RT if 4.2], gles: [CR, TF, RR, RT]}
  RGB5_A1:            {base: RGBA, type: unorm, bits: [5, 5, 5, 1], pixel: UNSIGNED_SHORT_5_5_5_1, gl: [CR, TF, RR if 4.2, RT if 4.2], gles: [CR, TF, RR, RT]}
  RGBA8:              {base: RGBA, type: unorm, bits: [8, 8, 8, 8], pixel: UNSIGNED_BYTE, gl: [CR, TF, RR, RT, IM], gles: [CR, TF, RR, RT, IM]}
  RGBA8_SNORM:        {base: RGBA, type: snorm, bits: [8, 8, 8, 8], pixel: BYTE, gl: [CR, TF, RT, IM], gles: [CR if EXT_render_snorm, TF, RR if EXT_render_snorm, RT, IM]}
  RGB10_A2:           {base: RGBA, type: unorm, bits: [10, 10, 10, 2], pixel: UNSIGNED_INT_2_10_10_10_REV, gl: [CR, TF, RR, RT, IM], gles: [CR, TF, RR, RT, IM if NV_image_formats]}
  RGB10_A2UI:         {base: RGBA, type: uint, bits: [10, 10, 10, 2], pixel: UNSIGNED_INT_2_10_10_10_REV, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM if NV_image_formats]}
  RGBA12:             {base: RGBA, type: unorm, bits: [12, 12, 12, 12], pixel: UNSIGNED_SHORT, gl: [CR, TF, RT if 4.4]}
  RGBA16:             {base: RGBA, type: unorm, bits: [16, 16, 16, 16], pixel: UNSIGNED_SHORT, gl: [CR, TF, RR, RT, IM], gles: [TX if EXT_texture_norm16, CR, TF, RR, RT, IM if NV_image_formats, VC if EXT_texture_view]}
  RGBA16_SNORM:       {base: RGBA, type: snorm, bits: [16, 16, 16, 16], pixel: SHORT, gl: [CR, TF, RT, IM], gles: [TX if EXT_texture_norm16, CR if EXT_render_snorm, TF, RR if EXT_render_snorm, RT, IM if NV_image_formats, VC if EXT_texture_view]}
  SRGB8:              {base: RGB, type: unorm, bits: [8, 8, 8], srgb: true, pixel: UNSIGNED_BYTE, gl: [CR, TF, RT], gles: [MR if NV_sRGB_formats, TF, RT]}
  SRGB8_ALPHA8:       {base: RGBA, type: unorm, bits: [8, 8, 8, 8], srgb: true, pixel: UNSIGNED_BYTE, gl: [CR, TF, RR, RT], gles: [CR, TF, RR, RT]}
  R16F:               {base: RED, type: float, bits: [16], pixel: HALF_FLOAT, gl: [CR, TF, RR, RT, IM], gles: [CR if float_targets, MR if half_float_targets, TF, RR if float_targets, RT, IM if NV_image_formats]}
  RG16F:              {base: RG, type: float, bits: [16, 16], pixel: HALF_FLOAT, gl: [CR, TF, RR, RT, IM], gles: [CR if float_targets, MR if half_float_targets, TF, RR if float_targets, RT, IM if NV_image_formats]}
  RGB16F:             {base: RGB, type: float, bits: [16, 16, 16], pixel: HALF_FLOAT, gl: [CR, TF, RT], gles: [MR if EXT_color_buffer_half_float, TF, RT]}
  RGBA16F:            {base: RGBA, type: float, bits: [16, 16, 16, 16], pixel: HALF_FLOAT, gl: [CR, TF, RR, RT, IM], gles: [CR if float_targets, MR if half_float_targets, TF, RR if float_targets, NS, RT, IM]}
  R32F:               {base: RED, type: float, bits: [32], pixel: FLOAT, gl: [CR, TF, RR, RT, IM], gles: [CR if float_targets, TF if OES_texture_float_linear, RR if float_targets, NS, RT, IM]}
  RG32F:              {base: RG, type: float, bits: [32, 32], pixel: FLOAT, gl: [CR, TF, RR, RT, IM], gles: [CR if float_targets, TF if OES_texture_float_linear, RR if float_targets, NS, RT, IM if NV_image_formats]}
  RGB32F:             {base: RGB, type: float, bits: [32, 32, 32], pixel: FLOAT, gl: [CR, TF, RT], gles: [TF if OES_texture_float_linear, RT]}
  RGBA32F:            {base: RGBA, type: float, bits: [32, 32, 32, 32], pixel: FLOAT, gl: [CR, TF, RR, RT, IM], gles: [CR if float_targets, TF if OES_texture_float_linear, RR if float_targets, NS, RT, IM]}
  R11F_G11F_B10F:     {base: RGB, type: float, bits: [11, 11, 10], pixel: UNSIGNED_INT_10F_11F_11F_REV, gl: [CR, TF, RR, RT, IM], gles: [CR if float_targets, TF, RR if float_targets, RT, IM if NV_image_formats]}
  RGB9_E5:            {base: RGB, type: float, bits: [9, 9, 9], shared: 5, pixel: UNSIGNED_INT_5_9_9_9_REV, gl: [TF, RT], gles: [CR if QCOM_render_shared_exponent, TF, RR if QCOM_render_shared_exponent, NS, RT]}
  R8I:                {base: RED, type: int, bits: [8], pixel: BYTE, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM if NV_image_formats]}
  R8UI:               {base: RED, type: uint, bits: [8], pixel: UNSIGNED_BYTE, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM if NV_image_formats]}
  R16I:               {base: RED, type: int, bits: [16], pixel: SHORT, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM if NV_image_formats]}
  R16UI:              {base: RED, type: uint, bits: [16], pixel: UNSIGNED_SHORT, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM if NV_image_formats]}
  R32I:               {base: RED, type: int, bits: [32], pixel: INT, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM]}
  R32UI:              {base: RED, type: uint, bits: [32], pixel: UNSIGNED_INT, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM]}
  RG8I:               {base: RG, type: int, bits: [8, 8], pixel: BYTE, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM if NV_image_formats]}
  RG8UI:              {base: RG, type: uint, bits: [8, 8], pixel: UNSIGNED_BYTE, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM if NV_image_formats]}
  RG16I:              {base: RG, type: int, bits: [16, 16], pixel: SHORT, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM if NV_image_formats]}
  RG16UI:             {base: RG, type: uint, bits: [16, 16], pixel: UNSIGNED_SHORT, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM if NV_image_formats]}
  RG32I:              {base: RG, type: int, bits: [32, 32], pixel: INT, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM if NV_image_formats]}
  RG32UI:             {base: RG, type: uint, bits: [32, 32], pixel: UNSIGNED_INT, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM if NV_image_formats]}
  RGB8I:              {base: RGB, type: int, bits: [8, 8, 8], pixel: BYTE, gl: [CR, RT], gles: [RT]}
  RGB8UI:             {base: RGB, type: uint, bits: [8, 8, 8], pixel: UNSIGNED_BYTE, gl: [CR, RT], gles: [RT]}
  RGB16I:             {base: RGB, type: int, bits: [16, 16, 16], pixel: SHORT, gl: [CR, RT], gles: [RT]}
  RGB16UI:            {base: RGB, type: uint, bits: [16, 16, 16], pixel: UNSIGNED_SHORT, gl: [CR, RT], gles: [RT]}
  RGB32I:             {base: RGB, type: int, bits: [32, 32, 32], pixel: INT, gl: [CR, RT], gles: [RT]}
  RGB32UI:            {base: RGB, type: uint, bits: [32, 32, 32], pixel: UNSIGNED_INT, gl: [CR, RT], gles: [RT]}
  RGBA8I:             {base: RGBA, type: int, bits: [8, 8, 8, 8], pixel: BYTE, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM]}
  RGBA8UI:            {base: RGBA, type: uint, bits: [8, 8, 8, 8], pixel: UNSIGNED_BYTE, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM]}
  RGBA16I:            {base: RGBA, type: int, bits: [16, 16, 16, 16], pixel: SHORT, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM]}
  RGBA16UI:           {base: RGBA, type: uint, bits: [16, 16, 16, 16], pixel: UNSIGNED_SHORT, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM]}
  RGBA32I:            {base: RGBA, type: int, bits: [32, 32, 32, 32], pixel: INT, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM]}
  RGBA32UI:           {base: RGBA, type: uint, bits: [32, 32, 32, 32], pixel: UNSIGNED_INT, gl: [CR, RR, RT, IM], gles: [CR, RR, RT, IM]}

  # EXT_texture_sRGB_R8, QCOM_render_sRGB_R8_RG8.
  SR8_EXT:            {base: RED, type: unorm, bits: [8], srgb: true, pixel: UNSIGNED_BYTE, gl: [TX if EXT_texture_sRGB_R8, TF, RT], gles: [TX if EXT_texture_sRGB_R8, CR if QCOM_render_sRGB_R8_RG8, TF, RR if QCOM_render_sRGB_R8_RG8, RT, VC if narrow_srgb_classes]}
  # EXT_texture_format_BGRA8888. A driver does not say which revision it follows. Rendering came with 1.3, and
  # the sized token with 1.4; before that, only EXT_texture_storage gives the token to TexStorage*.
  BGRA8_EXT:          {base: RGBA, type: unorm, bits: [8, 8, 8, 8], pixel: UNSIGNED_BYTE, pixel_format: BGRA_EXT, gles: [TX if EXT_texture_format_BGRA8888 and EXT_texture_storage, MR if EXT_texture_format_BGRA8888, TF, RT]}

  # GL 4.6 table 8.13, ES 3.2 table 8.11. `bits` is depth, then stencil.
  DEPTH_COMPONENT16:  {base: DEPTH_COMPONENT, type: unorm, bits: [16], pixel: UNSIGNED_SHORT, gl: [CR, RR, RT], gles: [CR, RR, RT]}
  DEPTH_COMPONENT24:  {base: DEPTH_COMPONENT, type: unorm, bits: [24], pixel: UNSIGNED_INT, gl: [CR, RR, RT], gles: [CR, RR, RT]}
  DEPTH_COMPONENT32:  {base: DEPTH_COMPONENT, type: unorm, bits: [32], pixel: UNSIGNED_INT, gl: [CR]}
  DEPTH_COMPONENT32F: {base: DEPTH_COMPONENT, type: float, bits: [32], pixel: FLOAT, gl: [CR, RR, RT], gles: [CR, RR, RT]}
  DEPTH24_STENCIL8:   {base: DEPTH_STENCIL, type: unorm, bits: [24, 8], pixel: UNSIGNED_INT_24_8, gl: [CR, RR, RT], gles: [CR, RR, RT]}
  DEPTH32F_STENCIL8:  {base: DEPTH_STENCIL, type: float, bits: [32, 8], pixel: FLOAT_32_UNSIGNED_INT_24_8_REV, gl: [CR, RR, RT], gles: [CR, RR, RT]}
  STENCIL_INDEX1:     {base: STENCIL_INDEX, type: uint, bits: [1], pixel: UNSIGNED_BYTE, gl: [TX if 4.4, RB, CR]}
  STENCIL_INDEX4:     {base: STENCIL_INDEX, type: uint, bits: [4], pixel: UNSIGNED_BYTE, gl: [TX if 4.4, RB, CR]}
  STENCIL_INDEX8:     {base: STENCIL_INDEX, type: uint, bits: [8], pixel: UNSIGNED_BYTE, gl: [TX if stencil_textures, RB, CR, RR if 4.3, RT], gles: [TX if stencil_textures, RB, CR, RR, RT]}
  STENCIL_INDEX16:    {base: STENCIL_INDEX, type: uint, bits: [16], pixel: UNSIGNED_BYTE, gl: [TX if 4.4, RB, CR]}

# A packed type lists the lowest bit of each component; any other holds one component in `bytes`.
pixel_types:
  UNSIGNED_BYTE:                  {bytes: 1}
  BYTE:                           {bytes: 1}
  UNSIGNED_SHORT:                 {bytes: 2}
  SHORT:                          {bytes: 2}
  UNSIGNED_INT:                   {bytes: 4}
  INT:                            {bytes: 4}
  HALF_FLOAT:                     {bytes: 2}
  FLOAT:                          {bytes: 4}
  UNSIGNED_SHORT_5_6_5:           {bytes: 2, packed: [11, 5, 0]}
  UNSIGNED_SHORT_4_4_4_4:         {bytes: 2, packed: [12, 8, 4, 0]}
  UNSIGNED_SHORT_5_5_5_1:         {bytes: 2, packed: [11, 6, 1, 0]}
  UNSIGNED_INT_2_10_10_10_REV:    {bytes: 4, packed: [0, 10, 20, 30]}
  UNSIGNED_INT_10F_11F_11F_REV:   {bytes: 4, packed: [0, 11, 22]}
  UNSIGNED_INT_5_9_9_9_REV:       {bytes: 4, packed: [0, 9, 18]}
  UNSIGNED_INT_24_8:              {bytes: 4, packed: [8, 0]}
  FLOAT_32_UNSIGNED_INT_24_8_REV: {bytes: 8, packed: [0, 32]}
