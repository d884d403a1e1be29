# yaml-language-server: $schema=schema.json
# The texture targets, and which can be viewed as which.
version: 1

sources:
  targets: {gl: "GL 4.6 §8.5, §8.14.3 and §8.19", gles: "ES 3.2 §8.5, §8.14.3 and §8.18"}
  view_targets: {gl: "GL 4.6 §8.18, table 8.21", gles: "OES_texture_view table 8.X.1"}

# `size` says what the width, height and depth arguments count: texels, which halve from level to
# level, or layers, which do not. `limit` bounds the former. `holds_depth` is for the depth and
# stencil formats. `binding` is the query for the bound texture. `glsl` ends the name of the sampler
# and image types.
targets:
  TEXTURE_1D:
    {size: [texels], mipmaps: true, holds_depth: true, limit: MAX_TEXTURE_SIZE,
     proxy: PROXY_TEXTURE_1D, binding: TEXTURE_BINDING_1D, glsl: 1D, gl: always}
  TEXTURE_2D:
    {size: [texels, texels], mipmaps: true, holds_depth: true, limit: MAX_TEXTURE_SIZE,
     proxy: PROXY_TEXTURE_2D, binding: TEXTURE_BINDING_2D, glsl: 2D, gl: always, gles: always}
  TEXTURE_3D:
    {size: [texels, texels, texels], mipmaps: true, limit: MAX_3D_TEXTURE_SIZE,
     proxy: PROXY_TEXTURE_3D, binding: TEXTURE_BINDING_3D, glsl: 3D, gl: always, gles: always}
  TEXTURE_CUBE_MAP:
    {size: [texels, texels], cube: true, mipmaps: true, holds_depth: true, limit: MAX_CUBE_MAP_TEXTURE_SIZE,
     proxy: PROXY_TEXTURE_CUBE_MAP, binding: TEXTURE_BINDING_CUBE_MAP, glsl: Cube, gl: always, gles: always}
  TEXTURE_RECTANGLE:
    {size: [texels, texels], holds_depth: true, limit: MAX_RECTANGLE_TEXTURE_SIZE,
     proxy: PROXY_TEXTURE_RECTANGLE, binding: TEXTURE_BINDING_RECTANGLE, glsl: 2DRect, gl: always}
  TEXTURE_BUFFER:
    {size: [], binding: TEXTURE_BINDING_BUFFER, glsl: Buffer,
     gl: always, gles: 3.2 or OES_texture_buffer or EXT_texture_buffer}
  TEXTURE_1D_ARRAY:
    {size: [texels, layers], mipmaps: true, holds_depth: true, limit: MAX_TEXTURE_SIZE,
     proxy: PROXY_TEXTURE_1D_ARRAY, binding: TEXTURE_BINDING_1D_ARRAY, glsl: 1DArray, gl: always}
  TEXTURE_2D_ARRAY:
    {size: [texels, texels, layers], mipmaps: true, holds_depth: true, limit: MAX_TEXTURE_SIZE,
     proxy: PROXY_TEXTURE_2D_ARRAY, binding: TEXTURE_BINDING_2D_ARRAY, glsl: 2DArray, gl: always, gles: always}
  TEXTURE_CUBE_MAP_ARRAY:
    {size: [texels, texels, layers], cube: true, mipmaps: true, holds_depth: true, limit: MAX_CUBE_MAP_TEXTURE_SIZE,
     proxy: PROXY_TEXTURE_CUBE_MAP_ARRAY, binding: TEXTURE_BINDING_CUBE_MAP_ARRAY, glsl: CubeArray,
     gl: 4.0 or ARB_texture_cube_map_array, gles: 3.2 or OES_texture_cube_map_array or EXT_texture_cube_map_array}
  TEXTURE_2D_MULTISAMPLE:
    {size: [texels, texels], multisample: true, holds_depth: true, limit: MAX_TEXTURE_SIZE,
     proxy: PROXY_TEXTURE_2D_MULTISAMPLE, binding: TEXTURE_BINDING_2D_MULTISAMPLE, glsl: 2DMS, gl: always, gles: 3.1}
  TEXTURE_2D_MULTISAMPLE_ARRAY:
    {size: [texels, texels, layers], multisample: true, holds_depth: true, limit: MAX_TEXTURE_SIZE,
     proxy: PROXY_TEXTURE_2D_MULTISAMPLE_ARRAY, binding: TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY, glsl: 2DMSArray,
     gl: always, gles: 3.2 or OES_texture_storage_multisample_2d_array}

# Original target: valid new targets. A target that an API lacks is left out there.
view_targets:
  TEXTURE_1D:                   [TEXTURE_1D, TEXTURE_1D_ARRAY]
  TEXTURE_2D:                   [TEXTURE_2D, TEXTURE_2D_ARRAY]
  TEXTURE_3D:                   [TEXTURE_3D]
  TEXTURE_CUBE_MAP:             [TEXTURE_CUBE_MAP, TEXTURE_2D, TEXTURE_2D_ARRAY, TEXTURE_CUBE_MAP_ARRAY]
  TEXTURE_RECTANGLE:            [TEXTURE_RECTANGLE]
  TEXTURE_BUFFER:               []
  TEXTURE_1D_ARRAY:             [TEXTURE_1D_ARRAY, TEXTURE_1D]
  TEXTURE_2D_ARRAY:             [TEXTURE_2D_ARRAY, TEXTURE_2D, TEXTURE_CUBE_MAP, TEXTURE_CUBE_MAP_ARRAY]
  TEXTURE_CUBE_MAP_ARRAY:       [TEXTURE_CUBE_MAP_ARRAY, TEXTURE_2D_ARRAY, TEXTURE_2D, TEXTURE_CUBE_MAP]
  TEXTURE_2D_MULTISAMPLE:       [TEXTURE_2D_MULTISAMPLE, TEXTURE_2D_MULTISAMPLE_ARRAY]
  TEXTURE_2D_MULTISAMPLE_ARRAY: [TEXTURE_2D_MULTISAMPLE, TEXTURE_2D_MULTISAMPLE_ARRAY]
