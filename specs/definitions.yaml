# yaml-language-server: $schema=schema.json
# Names that the commands and the sweeps share.
version: 1

rules:
  general.valid_call:
    summary: A valid call that prepares or examines a case raises no error.
    source: {gl: "GL 4.6 §2.3.1", gles: "ES 3.2 §2.3.1"}
  general.no_side_effect:
    summary: A call that raises an error changes nothing, and the names that it was given stay usable.
    source: {gl: "GL 4.6 §2.3.1", gles: "ES 3.2 §2.3.1"}

definitions:
  int_min: -2147483648
  int_max: 2147483647
  uint_max: 4294967295
  whole_level: -1  # as the layer of attached()

  # GL 4.6 table 9.3, in the order of their layer numbers.
  cube_faces:
    - TEXTURE_CUBE_MAP_POSITIVE_X
    - TEXTURE_CUBE_MAP_NEGATIVE_X
    - TEXTURE_CUBE_MAP_POSITIVE_Y
    - TEXTURE_CUBE_MAP_NEGATIVE_Y
    - TEXTURE_CUBE_MAP_POSITIVE_Z
    - TEXTURE_CUBE_MAP_NEGATIVE_Z
  # GL 4.6 table 8.11, ES 3.2 table 8.8.
  unsized_formats: >-
    [DEPTH_COMPONENT, DEPTH_STENCIL, RED, RG, RGB, RGBA, STENCIL_INDEX]
    + ([LUMINANCE, ALPHA, LUMINANCE_ALPHA] if api == 'gles' else [])
  # GL 4.6 table 8.14.
  generic_compressed_formats:
    [COMPRESSED_RED, COMPRESSED_RG, COMPRESSED_RGB, COMPRESSED_RGBA, COMPRESSED_SRGB, COMPRESSED_SRGB_ALPHA]

  storage_targets: "[t for t in targets if t.dimensions > 0]"
  proxy_targets: "[t.proxy for t in targets if t.proxy != NONE]"
  # Every target of either API, and other tokens that a driver might mistake for one.
  targets_and_others:
    - targets
    - "[t for t in [TEXTURE_1D, TEXTURE_1D_ARRAY, TEXTURE_RECTANGLE] if not t.is_target]"
    - proxy_targets if api == 'gl' else [PROXY_TEXTURE_2D]
    - cube_faces
    - [RENDERBUFFER, RGBA8, NONE]

  has_layers(target): target.array or target.cube
  has_slices(target): has_layers(target) or target.texel_dimensions == 3
  max_level(target): log2(target.limit) if target.mipmaps else 0
  # The width, height and depth arguments that give a level of this many slices.
  size_arguments(target, width, height, slices): >-
    [width, slices, 1] if target.array and target.dimensions == 2 else
    [width, height, slices if target.dimensions == 3 else 1]
  # R8_SNORM has two, as a driver may lack SR8_EXT.
  next_in_class(format, other): other == after(format.view_formats, format) or format == R8_SNORM and other == R8UI
  attachment_for(format):
    when format.depth and format.stencil: DEPTH_STENCIL_ATTACHMENT
    when format.depth: DEPTH_ATTACHMENT
    when format.stencil: STENCIL_ATTACHMENT
    otherwise: COLOR_ATTACHMENT0

  # A small texture: three levels from 8×4 (8×8 if `square` or a cube; 4 deep if 3D), and `layers` layers
  # if it is an array. With `views` above 0 it is the end of a chain of that many views, each of which
  # leaves out the first level and the first and last layer of the one before.
  small(target, square, layers, views):
    when views == 0: small_store(target, levels=3, side=8, square=square or target.cube, layers=layers)
    otherwise: >-
      last_view(target, views_of(
        small_store(array_form(target), levels=4 + views, side=8 << views, square=square or target.cube,
                    layers=small_layers(target, layers) + 2 * views),
        count=views - 1))
  small_layers(target, layers):
    when target.array: layers
    when target.cube: 6
    otherwise: 1
  # A store with the target, levels and layers of a view, for a driver that has no views.
  plain_like(part): >-
    shape(part.target, levels=part.levels, width=part.width, height=part.height, slices=part.depth * part.layers)
  small_store(target, levels, side, square, layers): >-
    shape(target, levels=levels, width=side, height=side if square else side // 2,
          slices=layers if target.array else side // 2)
  array_form(target):
    when target.texel_dimensions == 1: TEXTURE_1D_ARRAY
    when target.multisample: TEXTURE_2D_MULTISAMPLE_ARRAY
    when target.texel_dimensions == 2 and target.mipmaps: TEXTURE_2D_ARRAY
    otherwise: target
  views_of(store, count):
    by count:
      0: store
      1: next_view(store)
      otherwise: next_view(next_view(store))
  next_view(parent): trimmed(parent, parent.target, levels=parent.levels - 1)
  last_view(target, parent): trimmed(parent, target, levels=3)
  trimmed(parent, target, levels): >-
    view(parent, target, minlevel=1 if target.mipmaps else 0, numlevels=levels if target.mipmaps else 1,
         minlayer=1 if parent.target.array else 0, numlayers=parent.layers - 2 if parent.target.array else 1)
