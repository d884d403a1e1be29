# The bugs behind every failure and warning of ANGLE 2.1.27708 on SwiftShader (Chromium 149). A result belongs to
# the first bug with a pattern that is found in "NAME STATUS RULES... | MESSAGE". `cause` names the function in
# ANGLE at ca3d0ccbebb5, the driver's own commit, or in SwiftShader at 6cc7757d2bd0, which that commit pins.

- id: absent-image-crash
  title: A dispatch crashes if an image unit has a level or a layer that its texture lacks
  rule: texel.absent_image
  cause: TextureVk::getStorageImageView checks neither number, so GetLevelImageView or GetLevelLayerImageView indexes past its vector of views
  patterns: ['^gles\.texel\.absent_image\.\w+\.(level|layer)\.plain Crash']
- id: fetch-base-level
  title: With a base level of 1, texelFetch of level of detail 0 reads level 2
  rule: texel.level_range
  cause: SwiftShader's SpirvEmitter::getImageSampler takes the Vulkan view's base level as the least level of detail, which already counts from that base
  patterns:
    - '^gles\.texel\.level_range\.\S+\.base_1\.\S+\.fetch Fail .*store level 1, .* but holds store level 2,'
    - '^gles\.texel\.parameter\.\S+\.base_1(_max_2)?\.fetch\.\S+ Fail .*store level 1, .* but holds store level 2,'
- id: clear-encodes-srgb
  title: ClearTexImage and ClearTexSubImage encode sRGB data a second time
  rule: operation.clear_image
  cause: ImageHelper::stagePartialClear makes a Vulkan clear colour, which is linear, of the bytes without decoding them
  patterns:
    - '^gles\.texel\.\S+\.(sr8|srgb8|srgb8_alpha8)\.(\S+\.)?clear_(sub_)?image Fail .*\| glClearTex(Sub)?ImageEXT\(.*holds something else'
    - '^gles\.texel\.(ignored_state|parameter|samples)\.\S+\.srgb8_alpha8\.(\w+\.)?clear_(sub_)?image\.\S+ Fail .*\| glClearTex(Sub)?ImageEXT\(.*holds something else'
    - '^gles\.texel\.(at_once|again)\.\S+\.srgb8_alpha8\.\w+\.clear_(sub_)?image(\.\S+)? Fail .*should be what was written, but holds something else'
- id: blit-decodes-srgb
  title: With FRAMEBUFFER_SRGB disabled, a blit still decodes an sRGB source
  rule: operation.blit_from_srgb
  cause: ImageViewHelper::updateColorspace applies the switch only to writing, so FramebufferVk::blit reads through an sRGB view
  patterns:
    - '^gles\.texel\.\S+\.srgb8_alpha8\.blit_(to|from)_srgb Fail .*\| glBlitFramebuffer\(.*holds something else'
    - '^gles\.texel\.(surface|partner)\.\S+\.srgb8_alpha8\.(\w+\.\w+\.)?blit_(to|from)_srgb(\.\S+)? Fail .*\| glBlitFramebuffer\(.*holds something else'
- id: clear-before-srgb-switch
  title: A clear of an sRGB image is not encoded if FRAMEBUFFER_SRGB is disabled before the next draw
  rule: operation.draw_srgb
  cause: FramebufferVk::syncState defers the clear to the render pass of the draw, which by then has the linear format
  patterns: ['^gles\.texel\.surface\.\S+\.srgb8_alpha8\.\w+\.clear\.draw_(blended_)?srgb Fail .*holds something else']
- id: resolve-to-cube
  title: A resolve of RGBA8 or RGB8 into a whole cube face shifts every row but the first
  rule: operation.resolve_to
  cause: SwiftShader's Blitter::fastResolve steps through the destination by the source's pitch, though a cube face has a border
  patterns:
    - '^gles\.texel\.partner\.cube_map(_array)?\.plain\.rgba?8\.resolve_to\.\w+\.all Fail .*store level 0, layer \d+, \(0, 1\) should'
    - '^gles\.texel\.surface\.cube_map(_array)?\.plain\.rgba?8\.\w+\.resolve_to\.\w+ Fail .*store level 0, layer \d+, \(0, 1\) should'
    - '^gles\.texel\.at_once\.cube\.itself\.rgba?8\.\w+\.resolve_to\.\w+\.all Fail .*store level 0, layer \d+, \(0, 1\) should'
- id: scaled-blit-from-3d
  title: A scaled blit from a 3D texture reads the wrong slice or level
  rule: operation.blit_from_reduced
  cause: Blit3DSrc.frag, the shader of UtilsVk::colorBlitResolve, takes the slice's number as a normalized coordinate and ignores srcMip
  patterns: ['^gles\.texel\.(surface|partner)\.3d\.\S+\.blit_from_(enlarged|reduced|halved)(\.\S+)? Fail .*\| glBlitFramebuffer\(.* of the copy should']
- id: scaled-blit-from-cube-array
  title: A scaled blit from a cube map array reads the wrong texels and faces
  rule: operation.blit_from_reduced
  cause: ImageViewHelper::initReadViewsImpl and initLinearAndSrgbReadViewsImpl leave the view for copies a cube map array, which UtilsVk::colorBlitResolve samples as a 2D array
  patterns: ['^gles\.texel\.(surface|partner)\.cube_map_array\.\S+\.blit_from_(enlarged|reduced|halved)(\.\S+)? Fail .*\| glBlitFramebuffer\(.*GL_COLOR_BUFFER_BIT.* of the copy should']
- id: scaled-stencil-blit
  title: A scaled blit of stencil reads the wrong texels
  rule: operation.blit_to_enlarged
  cause: BlitResolveStencilNoExport.comp, the shader of UtilsVk::stencilBlitResolveNoShaderExport, scales the place of only the first of each four texels
  patterns:
    - '^gles\.texel\.(surface|partner)\.\S+\.(depth\w+_stencil8|stencil_index8)\.(\w+\.\w+\.)?blit_(to|from)_(enlarged|reduced)(\.\S+)? Fail .*\| glBlitFramebuffer\(.*expected about \(\d+, any, any, any\), got \(\d+, 0, 0, 1\)'
    - '^gles\.texel\.kind\.\S+\.depth32f_stencil8\.blit_(to|from)_(enlarged|reduced) Fail .*\| glBlitFramebuffer\(.*expected about \(\d+, any, any, any\), got \(\d+, 0, 0, 1\)'
- id: compressed-in-compute
  title: A compute shader reads stale memory from a compressed texture that no draw has sampled
  rule: operation.fetch_compute
  cause: SwiftShader's ComputeProgram::run does not call DescriptorSet::PrepareForSampling, which decodes the blocks
  patterns: ['^gles\.texel\.\S+\.compressed_\S+\.fetch_compute Fail .*reads unlike a plain texture']
  flakes:
    # The stale memory may hold the same blocks, from an earlier case.
    - '^gles\.texel\.\S+\.compressed_\S+\.fetch_compute$'
- id: packed-float-overflow
  title: A finite value that is too large for R11F_G11F_B10F is drawn as NaN
  rule: texel.saturation
  cause: SwiftShader's r11g11b10Pack has no upper clamp, and floatToHalfBits turns an overflow into the bits of a NaN
  patterns: ['^gles\.texel\.saturation\.\w+\.r11f_g11f_b10f\.\S+ Fail .*got \(nan, 0, nan, 1\)']

- id: compressed-component-type
  title: TEXTURE_RED_TYPE of a compressed image is NONE
  rule: storage.images
  cause: QueryTexLevelParameterBase gives no type to a component without bits, and AddCompressedFormat records no bits
  patterns: ['^gles\.(storage\.format|texel\.mutable)\.\S+\.compressed_\S+ Fail .*GL_TEXTURE_RED_TYPE\): expected [\w ]+, got 0$']
- id: negative-samples
  title: TexStorage*Multisample with negative `samples` gives INVALID_OPERATION
  rule: storage.samples
  cause: ValidateTexStorageMultisample tests only for zero, then compares the count with the limit as unsigned
  patterns: ['^gles\.storage\.samples\.\S+\.(int_min|minus_1)\.\S+ Fail storage\.samples .*got GL_INVALID_OPERATION']
- id: compressed-cube-array
  title: CompressedTexImage3D gives INVALID_ENUM for a cube map array
  rule: respecify.valid
  cause: ValidateCompressedTexImage3D takes that target from ES 3.2 on, and ignores the extensions that add it
  patterns: ['^gles\.storage\.respecify\.compressed_3d\.cube_map_array\.\S+ Fail respecify\.valid .*got GL_INVALID_ENUM']
- id: high-color-attachment
  title: Attaching to COLOR_ATTACHMENT31 gives INVALID_ENUM
  rule: attach.color_index
  cause: ValidateAttachmentTarget knows the colour attachments only up to 15
  patterns: ['\.color_attachment31\.\S+ Fail (attach|renderbuffer)\.color_index .*got GL_INVALID_ENUM']
- id: default-samples
  title: SAMPLES is 0 for a framebuffer without attachments, whatever its default
  rule: complete.sample_state
  cause: Framebuffer::getSamples looks only at attachments
  patterns: [' Fail complete\.sample_state \|.*got 0$']

- id: copy-by-size
  title: CopyImageSubData takes any two formats with texels of one size
  rule: copy.formats
  cause: ValidateCopyFormatCompatible compares only pixelBytes
  patterns: [' Fail copy\.formats \|.*got GL_NO_ERROR']
- id: copy-renderbuffer-slices
  title: CopyImageSubData takes any `z` and depth in a renderbuffer, and may crash
  rule: copy.region
  cause: ValidateCopyImageSubDataTargetRegion checks only x and y there
  patterns: ['^gles\.copy\.renderbuffer_region\.\S+\.z\.\w+ (Fail|Crash) copy\.region ']
- id: copy-renderbuffer-samples
  title: CopyImageSubData counts a multisample renderbuffer as having no samples
  rule: copy.samples
  cause: ValidateCopyImageSubDataTargetRegion gives the samples only of a texture
  patterns: ['^gles\.copy\.samples\.\w*renderbuffers?\.\S+ Fail copy\.(samples|valid) ']
- id: copy-below-base
  title: CopyImageSubData crashes or hangs on a level of a mutable texture below its base level
  rule: copy.level_not_sampled
  cause: TextureVk::copyTextureSubData allocates only the levels from the base, so ImageHelper::toVkLevel gives level -1
  patterns: ['^gles\.copy\.complete\.\S+\.(from_1|reversed)\.0 (Crash|Timeout) ']
  flakes: ['^gles\.copy\.complete\.src\.\S+\.(from_1|reversed)\.0$']
- id: mipmap-targets
  title: GenerateMipmap takes the buffer and multisample targets
  rule: mipmap.target
  cause: ValidateGenerateMipmapBase accepts whatever ValidTextureTarget does
  patterns: [' Fail mipmap\.target \|.*got GL_NO_ERROR']
- id: clear-wraps
  title: ClearTexSubImage takes a region whose end is past 2³¹, and may hang
  rule: clear_region.outside
  cause: ValidateClearTexImageCommon adds offset and size in 32 bits
  patterns: ['^gles\.clear_region\.region\.\w\.\w+_wraps\.\S+ (Fail|Timeout) clear_region\.outside ']
- id: compressed-no-depth
  title: CompressedTexSubImage3D of depth 0 in a 2D array hangs
  rule: sub_image.valid
  cause: Context::compressedTexSubImage3D returns early only for no width or height, and so passes Vulkan a copy of no layers
  patterns: ['^gles\.sub_image\.region\.compressed_3d\.z\.empty\.\S+ Timeout ']

- id: cube-face-by-layer
  title: FramebufferTextureLayer takes a cube map on ES 3.1
  rule: attach.layer_cube_before_dsa
  warning: true
  cause: ValidateFramebufferTextureLayer accepts cube maps in every version
  patterns: [' Warn attach\.layer_cube_before_dsa \| glFramebufferTextureLayer\(.*got GL_NO_ERROR']
- id: textarget-enum
  title: FramebufferTexture2D gives INVALID_ENUM for a texture target that it does not take
  rule: attach.textarget_code
  warning: true
  cause: ValidateFramebufferTexture2D treats every target that it has no case for as an unknown token
  patterns: [' Warn attach\.textarget_code \| glFramebufferTexture2D\(.*got GL_INVALID_ENUM']
- id: empty-depth-stencil-query
  title: DEPTH_STENCIL_ATTACHMENT cannot be queried while both its points are empty
  rule: attach.both_detached
  warning: true
  cause: ValidateGetFramebufferAttachmentParameterivBase asks Framebuffer::hasValidDepthStencil, which wants an image at both points
  patterns: [' Warn attach\.both_detached \| .*the queries raised GL_INVALID_OPERATION']
- id: clear-negative-size
  title: ClearTexSubImage gives INVALID_OPERATION for a negative size
  rule: clear_region.negative_size_code
  warning: true
  cause: ValidateClearTexImageCommon has one error for all that is wrong with a region
  patterns: [' Warn clear_region\.negative_size_code \|']
- id: clear-no-image
  title: ClearTexSubImage refuses an empty region of a level without an image
  rule: clear_region.nothing_of_no_image
  warning: true
  cause: ValidateClearTexImageCommon wants an image for both commands
  patterns: [' Warn clear_region\.nothing_of_no_image \|']
