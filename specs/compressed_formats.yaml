# yaml-language-server: $schema=schema.json
# The specific compressed formats, and the targets that each family of them can be stored in.
version: 1

sources:
  families: {gl: "GL 4.6 §8.5, §8.7 and §8.19", gles: "ES 3.2 §8.7 and table 8.17"}

# For each API: `needs` is where the family exists, `targets` where storage must succeed, and
# `forbidden` where it must otherwise fail. For a target in neither, the texts are silent or
# contradict each other, and any outcome is accepted.
# `header` is how a block of test data starts, so that the random bytes after it are a legal block.
families:
  rgtc:
    gl:
      needs: always
      # TEXTURE_CUBE_MAP_ARRAY: §8.5 forbids it and §8.7 allows it.
      targets: [TEXTURE_2D, TEXTURE_CUBE_MAP, TEXTURE_2D_ARRAY]
      forbidden: [TEXTURE_1D_ARRAY, TEXTURE_RECTANGLE, TEXTURE_3D]
    gles:
      needs: EXT_texture_compression_rgtc
      # Arrays come only from the extension's rows for ES 3.2, which give no error for a cube map array.
      targets: [TEXTURE_2D, TEXTURE_CUBE_MAP, TEXTURE_2D_ARRAY if 3.2]
      forbidden: [TEXTURE_3D]
  bptc:
    gl:
      needs: 4.2 or ARB_texture_compression_bptc
      targets: [TEXTURE_2D, TEXTURE_CUBE_MAP, TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP_ARRAY, TEXTURE_3D]
    gles:
      needs: EXT_texture_compression_bptc
      targets: [TEXTURE_2D, TEXTURE_CUBE_MAP, TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP_ARRAY, TEXTURE_3D]
  s3tc:
    gl:
      needs: EXT_texture_compression_s3tc
      # TEXTURE_2D_ARRAY: by EXT_texture_array.
      targets: [TEXTURE_2D, TEXTURE_CUBE_MAP, TEXTURE_2D_ARRAY]
    gles:
      needs: EXT_texture_compression_s3tc
      targets: [TEXTURE_2D, TEXTURE_CUBE_MAP, TEXTURE_2D_ARRAY]
      forbidden: [TEXTURE_3D]
  etc2:
    gl:
      needs: 4.3 or ARB_ES3_compatibility
      # TEXTURE_CUBE_MAP_ARRAY: as for RGTC.
      targets: [TEXTURE_2D, TEXTURE_CUBE_MAP, TEXTURE_2D_ARRAY]
      forbidden: [TEXTURE_1D_ARRAY, TEXTURE_RECTANGLE, TEXTURE_3D]
    gles:
      needs: always
      targets: [TEXTURE_2D, TEXTURE_CUBE_MAP, TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP_ARRAY if 3.2]
      forbidden: [TEXTURE_3D]
  astc:
    header: [0xFC, 0xFD, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF]  # a block of one colour
    gl:
      needs: KHR_texture_compression_astc_ldr
      targets: [TEXTURE_2D, TEXTURE_CUBE_MAP, TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP_ARRAY, TEXTURE_3D if astc_slices]
      # TEXTURE_RECTANGLE: §8.19 names the error for the other families only.
      forbidden: [TEXTURE_3D]
    gles:
      needs: 3.2 or KHR_texture_compression_astc_ldr
      targets: [TEXTURE_2D, TEXTURE_CUBE_MAP, TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP_ARRAY, TEXTURE_3D if astc_slices]
      forbidden: [TEXTURE_3D]
  astc_3d:
    header: [0xFC, 0xFD, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF]
    gles:
      needs: OES_texture_compression_astc
      targets: [TEXTURE_3D]
      forbidden: [TEXTURE_2D, TEXTURE_CUBE_MAP, TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP_ARRAY]

compressed_formats:
  COMPRESSED_RED_RGTC1:                       {family: rgtc, base: RED, type: unorm, block: [4, 4], bytes: 8}
  COMPRESSED_SIGNED_RED_RGTC1:                {family: rgtc, base: RED, type: snorm, block: [4, 4], bytes: 8}
  COMPRESSED_RG_RGTC2:                        {family: rgtc, base: RG, type: unorm, block: [4, 4], bytes: 16}
  COMPRESSED_SIGNED_RG_RGTC2:                 {family: rgtc, base: RG, type: snorm, block: [4, 4], bytes: 16}
  COMPRESSED_RGBA_BPTC_UNORM:                 {family: bptc, base: RGBA, type: unorm, block: [4, 4], bytes: 16, header: [0x40]}
  COMPRESSED_SRGB_ALPHA_BPTC_UNORM:           {family: bptc, base: RGBA, type: unorm, srgb: true, block: [4, 4], bytes: 16, header: [0x40]}
  COMPRESSED_RGB_BPTC_SIGNED_FLOAT:           {family: bptc, base: RGB, type: float, block: [4, 4], bytes: 16, header: [0x03]}
  COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT:         {family: bptc, base: RGB, type: float, block: [4, 4], bytes: 16, header: [0x03]}
  COMPRESSED_RGB_S3TC_DXT1_EXT:               {family: s3tc, base: RGB, type: unorm, block: [4, 4], bytes: 8}
  COMPRESSED_SRGB_S3TC_DXT1_EXT:              {family: s3tc, base: RGB, type: unorm, srgb: true, block: [4, 4], bytes: 8, needs: s3tc_srgb}
  COMPRESSED_RGBA_S3TC_DXT1_EXT:              {family: s3tc, base: RGBA, type: unorm, block: [4, 4], bytes: 8}
  COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT:        {family: s3tc, base: RGBA, type: unorm, srgb: true, block: [4, 4], bytes: 8, needs: s3tc_srgb}
  COMPRESSED_RGBA_S3TC_DXT3_EXT:              {family: s3tc, base: RGBA, type: unorm, block: [4, 4], bytes: 16}
  COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT:        {family: s3tc, base: RGBA, type: unorm, srgb: true, block: [4, 4], bytes: 16, needs: s3tc_srgb}
  COMPRESSED_RGBA_S3TC_DXT5_EXT:              {family: s3tc, base: RGBA, type: unorm, block: [4, 4], bytes: 16}
  COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT:        {family: s3tc, base: RGBA, type: unorm, srgb: true, block: [4, 4], bytes: 16, needs: s3tc_srgb}
  COMPRESSED_R11_EAC:                         {family: etc2, base: RED, type: unorm, block: [4, 4], bytes: 8}
  COMPRESSED_SIGNED_R11_EAC:                  {family: etc2, base: RED, type: snorm, block: [4, 4], bytes: 8}
  COMPRESSED_RG11_EAC:                        {family: etc2, base: RG, type: unorm, block: [4, 4], bytes: 16}
  COMPRESSED_SIGNED_RG11_EAC:                 {family: etc2, base: RG, type: snorm, block: [4, 4], bytes: 16}
  COMPRESSED_RGB8_ETC2:                       {family: etc2, base: RGB, type: unorm, block: [4, 4], bytes: 8}
  COMPRESSED_SRGB8_ETC2:                      {family: etc2, base: RGB, type: unorm, srgb: true, block: [4, 4], bytes: 8}
  COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2:   {family: etc2, base: RGBA, type: unorm, block: [4, 4], bytes: 8}
  COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2:  {family: etc2, base: RGBA, type: unorm, srgb: true, block: [4, 4], bytes: 8}
  COMPRESSED_RGBA8_ETC2_EAC:                  {family: etc2, base: RGBA, type: unorm, block: [4, 4], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ETC2_EAC:           {family: etc2, base: RGBA, type: unorm, srgb: true, block: [4, 4], bytes: 16}
  COMPRESSED_RGBA_ASTC_4x4_KHR:               {family: astc, base: RGBA, type: unorm, block: [4, 4], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_4x4_KHR:       {family: astc, base: RGBA, type: unorm, srgb: true, block: [4, 4], bytes: 16}
  COMPRESSED_RGBA_ASTC_5x4_KHR:               {family: astc, base: RGBA, type: unorm, block: [5, 4], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_5x4_KHR:       {family: astc, base: RGBA, type: unorm, srgb: true, block: [5, 4], bytes: 16}
  COMPRESSED_RGBA_ASTC_5x5_KHR:               {family: astc, base: RGBA, type: unorm, block: [5, 5], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_5x5_KHR:       {family: astc, base: RGBA, type: unorm, srgb: true, block: [5, 5], bytes: 16}
  COMPRESSED_RGBA_ASTC_6x5_KHR:               {family: astc, base: RGBA, type: unorm, block: [6, 5], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_6x5_KHR:       {family: astc, base: RGBA, type: unorm, srgb: true, block: [6, 5], bytes: 16}
  COMPRESSED_RGBA_ASTC_6x6_KHR:               {family: astc, base: RGBA, type: unorm, block: [6, 6], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_6x6_KHR:       {family: astc, base: RGBA, type: unorm, srgb: true, block: [6, 6], bytes: 16}
  COMPRESSED_RGBA_ASTC_8x5_KHR:               {family: astc, base: RGBA, type: unorm, block: [8, 5], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_8x5_KHR:       {family: astc, base: RGBA, type: unorm, srgb: true, block: [8, 5], bytes: 16}
  COMPRESSED_RGBA_ASTC_8x6_KHR:               {family: astc, base: RGBA, type: unorm, block: [8, 6], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_8x6_KHR:       {family: astc, base: RGBA, type: unorm, srgb: true, block: [8, 6], bytes: 16}
  COMPRESSED_RGBA_ASTC_8x8_KHR:               {family: astc, base: RGBA, type: unorm, block: [8, 8], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_8x8_KHR:       {family: astc, base: RGBA, type: unorm, srgb: true, block: [8, 8], bytes: 16}
  COMPRESSED_RGBA_ASTC_10x5_KHR:              {family: astc, base: RGBA, type: unorm, block: [10, 5], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_10x5_KHR:      {family: astc, base: RGBA, type: unorm, srgb: true, block: [10, 5], bytes: 16}
  COMPRESSED_RGBA_ASTC_10x6_KHR:              {family: astc, base: RGBA, type: unorm, block: [10, 6], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_10x6_KHR:      {family: astc, base: RGBA, type: unorm, srgb: true, block: [10, 6], bytes: 16}
  COMPRESSED_RGBA_ASTC_10x8_KHR:              {family: astc, base: RGBA, type: unorm, block: [10, 8], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_10x8_KHR:      {family: astc, base: RGBA, type: unorm, srgb: true, block: [10, 8], bytes: 16}
  COMPRESSED_RGBA_ASTC_10x10_KHR:             {family: astc, base: RGBA, type: unorm, block: [10, 10], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_10x10_KHR:     {family: astc, base: RGBA, type: unorm, srgb: true, block: [10, 10], bytes: 16}
  COMPRESSED_RGBA_ASTC_12x10_KHR:             {family: astc, base: RGBA, type: unorm, block: [12, 10], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_12x10_KHR:     {family: astc, base: RGBA, type: unorm, srgb: true, block: [12, 10], bytes: 16}
  COMPRESSED_RGBA_ASTC_12x12_KHR:             {family: astc, base: RGBA, type: unorm, block: [12, 12], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_12x12_KHR:     {family: astc, base: RGBA, type: unorm, srgb: true, block: [12, 12], bytes: 16}
  COMPRESSED_RGBA_ASTC_3x3x3_OES:             {family: astc_3d, base: RGBA, type: unorm, block: [3, 3, 3], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_3x3x3_OES:     {family: astc_3d, base: RGBA, type: unorm, srgb: true, block: [3, 3, 3], bytes: 16}
  COMPRESSED_RGBA_ASTC_4x3x3_OES:             {family: astc_3d, base: RGBA, type: unorm, block: [4, 3, 3], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_4x3x3_OES:     {family: astc_3d, base: RGBA, type: unorm, srgb: true, block: [4, 3, 3], bytes: 16}
  COMPRESSED_RGBA_ASTC_4x4x3_OES:             {family: astc_3d, base: RGBA, type: unorm, block: [4, 4, 3], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_4x4x3_OES:     {family: astc_3d, base: RGBA, type: unorm, srgb: true, block: [4, 4, 3], bytes: 16}
  COMPRESSED_RGBA_ASTC_4x4x4_OES:             {family: astc_3d, base: RGBA, type: unorm, block: [4, 4, 4], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_4x4x4_OES:     {family: astc_3d, base: RGBA, type: unorm, srgb: true, block: [4, 4, 4], bytes: 16}
  COMPRESSED_RGBA_ASTC_5x4x4_OES:             {family: astc_3d, base: RGBA, type: unorm, block: [5, 4, 4], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_5x4x4_OES:     {family: astc_3d, base: RGBA, type: unorm, srgb: true, block: [5, 4, 4], bytes: 16}
  COMPRESSED_RGBA_ASTC_5x5x4_OES:             {family: astc_3d, base: RGBA, type: unorm, block: [5, 5, 4], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_5x5x4_OES:     {family: astc_3d, base: RGBA, type: unorm, srgb: true, block: [5, 5, 4], bytes: 16}
  COMPRESSED_RGBA_ASTC_5x5x5_OES:             {family: astc_3d, base: RGBA, type: unorm, block: [5, 5, 5], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_5x5x5_OES:     {family: astc_3d, base: RGBA, type: unorm, srgb: true, block: [5, 5, 5], bytes: 16}
  COMPRESSED_RGBA_ASTC_6x5x5_OES:             {family: astc_3d, base: RGBA, type: unorm, block: [6, 5, 5], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_6x5x5_OES:     {family: astc_3d, base: RGBA, type: unorm, srgb: true, block: [6, 5, 5], bytes: 16}
  COMPRESSED_RGBA_ASTC_6x6x5_OES:             {family: astc_3d, base: RGBA, type: unorm, block: [6, 6, 5], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_6x6x5_OES:     {family: astc_3d, base: RGBA, type: unorm, srgb: true, block: [6, 6, 5], bytes: 16}
  COMPRESSED_RGBA_ASTC_6x6x6_OES:             {family: astc_3d, base: RGBA, type: unorm, block: [6, 6, 6], bytes: 16}
  COMPRESSED_SRGB8_ALPHA8_ASTC_6x6x6_OES:     {family: astc_3d, base: RGBA, type: unorm, srgb: true, block: [6, 6, 6], bytes: 16}
