# A trial has time for few of the cases that run a mutant's line, and for few drivers. Here a mutant that
# survives its trial has a case of the suite that kills it, and then the driver if that is not the default.
# The benchmark runs each with the mutation and without. mutation_witnesses.py finds them.

blits.BlitCommands._stretch:
  'tretching.centres(«context→None», range(area.botto': 'gl.texel.surface.2d.of_cube.rgba8.odd.upload.blit_to_halved'
clears.ClearCommands._color:
  'ofile.version >= "«4.2→XX4.2XX»" or context.choic': 'gl.texel.format.rgba8_snorm.srgb8_alpha8.clear_srgb'
codecs._rearranged:
  'new_order], axis=-«1→2»)': 'gles.texel.plain.bgra8.clear_image_null'
completeness.is_attachment_complete:
  'if image.size[0] «>→>=» width or image.si': 'gles.complete.limit.wide.layer 1'
completing._all_limits:
  'et("MAX_SAMPLES", «max(4, *(given.get(name, 0) for name…→None»)': 'gl.view.binding.3d 4.6'
copy_formats.can_copy:
  'first, second) if «first.family→(first.family) and False» else (second, fir': 'gl.copy.format.compressed_red_rgtc1.rgba12'
copy_formats._has_row:
  'follows(context, "«EXT_copy_image→XXEXT_copy_imageXX»", "OES_copy_image': 'gles.copy.format.compressed_red_rgtc1.rg32i 3.1 EXT_copy_image EXT_texture_compression_rgtc'
dialect.has_sample_query:
  'offers(profile, "«ARB_internalformat_query→XXARB_internalformat_queryXX»", gl="4.2", es="3': 'gl.renderbuffer.sample_count.ms.depth_component16.above_max 4.1 ARB_internalformat_query'
  'y", gl="4.2", es="«3.0→XX3.0XX»")': 'gles.renderbuffer.sample_count.ms.srgb8_alpha8.above_max'
dialect.Dialect._read_storage:
  'self._offers(gl="«3.3→XX3.3XX»", es="3.1"):': 'gl.storage.not_a_format.2d.2d.depth_component 4.6 unknown_format_error=of_teximage'
  'f.unsized_formats «|→&»= {GL.RED, GL.RG,': 'gl.storage.not_a_format.2d.2d.depth_component 4.6 unknown_format_error=of_teximage'
  'sized_formats.add(«GL.STENCIL_INDEX→None»)': 'gl.storage.not_a_format.2d.2d.stencil_index 4.6 unknown_format_error=of_teximage'
dialect.Dialect._read_attaching:
  'not self._offers(«gl="4.5", →»es="3.0") and self': 'gl.attach.level.layer.2d_multisample_array.empty.2 4.5 layer_level_limit=of_2d'
  'lor_point_error = «errors[self._corrected(free.COLOR_AT…→None»': 'gl.attach.point.2d.framebuffer.above_max_color.color'
  'CHMENT_ERROR, gl="«4.5→XX4.5XX»", es="3.0")]': 'gl.attach.point.2d.framebuffer.above_max_color.color'
dialect.Dialect._read_queries:
  'e_border_clamp", "«EXT_texture_border_clamp→ext_texture_border_clamp»", gl="3.3", es="3': 'gles.texel.kind.2d.plain.r11f_g11f_b10f.sample_border 3.1 EXT_texture_border_clamp'
  'TEXTURE_LOD_BIAS: «not →»self._es,': 'gl.texel.parameter.2d.plain.rgba8.lod_bias.image_size.texture.after_use.odd'
  'ct_state_access", «gl="4.5"→»),': 'gl.view.target.2d.2d_array 4.5'
dialect.Dialect._read_renderbuffers:
  'ts = not self._es «or→and» not self._correct': 'gl.renderbuffer.counts.red 4.2 unsized_sample_query=later'
format_queries.FormatQueryCommands._listed:
  'counts.get(name, «{}→None»).get(format.name,': 'gl.renderbuffer.counts.rgba8_snorm 4.6 NV_internalformat_sample_query'
limits.minimums:
  'f offers(profile, «"ARB_framebuffer_no_attachments", →»gl="4.3", es="3.1"': 'gl.complete.limit.tall.layer 4.2 ARB_framebuffer_no_attachments ARB_texture_storage_multisample'
  'r", gl="3.3", es="«3.2→XX3.2XX»"):': 'gles.complete.limit.slices.whole 3.2'
offerings._is_renderable:
  'rofile, gl="4.3", «es="3.0"→»):': 'gles.complete.format.color_attachment0.rgb9_e5 3.2'
  'rofile, gl="4.3", «es="3.0"→»): (2)': 'gles.complete.format.color_attachment0.sr8'
offerings._must_render:
  'fers(profile, gl="«4.3→XX4.3XX»", es="3.0"):': 'gl.complete.renderbuffer_format.stencil_attachment.stencil_index8 4.6 optional_formats=unsupported'
offerings.view_classes:
  'if name «and→or» name != "NONE":': 'gl.view.format.compressed_rgb8_etc2.compressed_srgb8_etc2 4'
  'name and name != "«NONE→XXNONEXX»":': 'gl.view.format.compressed_rgb8_etc2.compressed_srgb8_etc2 4'
probes._deliver_incomplete:
  'color), "float", «_WORD→»), out)': 'gl.texel.level_range.2d.view.after_storage.base_far.max_0.sample_outside 4.6 view_base_level=immutable_levels'
probes.ModelProbes.image_size:
  'mat, "compute" if «self.context.es→(self.context.es) or True» else "fragment")': 'gl.texel.plain.rgba8.image_size 4.2 ARB_shader_image_size'
  'e_format(format, "«compute→COMPUTE»" if self.context.': 'gles.texel.plain.rgba8.image_size 8'
probes.ModelProbes._sample:
  'eliver_incomplete(«_INCOMPLETE, →»grid, out)': 'gl.texel.level_range.2d.view.after_storage.base_far.max_0.sample_outside 4.6 view_base_level=immutable_levels'
region_errors.RegionChecks.clear:
  '(context.profile, «gl="4.6"→») else self._error': 'gl.clear_region.region.x.negative_size.2d.immutable 4.6 clear_size_error=INVALID_OPERATION'
regions.Region._part_of:
  'swapaxes(0, 1) if «target.texel_dimensions == 1→(target.texel_dimensions == 1) and False» else part': 'gl.texel.mutable.1d_array.rgba8.framebuffer'
resolves.resolve:
  '("first_sample", "«last_sample→XXlast_sampleXX»", "by_pixel"):': 'gl.texel.samples.2d_multisample.plain.rg16ui.4.blit_from_named.view.all 4.6 integer_resolve=last_sample'
resolves._habit:
  'le, gl="4.4", es="«3.0→XX3.0XX»")': 'gles.texel.samples.2d_multisample_array.entire.rgba8i.2.blit_from.view.all 3.2 OES_texture_view OES_texture_storage_multisample_2d_array old_integer_resolve=mean'
resolves._mixed:
  'ersions.linearize(«context→None», mixed)': 'gl.texel.samples.2d_multisample.layer.srgb8_alpha8.4.blit_from_srgb.view.all 4.6 srgb_resolve=encoded'
sampling.compare:
  '(context, format, «conversions.store(context, format, references)→»)': 'gl.texel.kind.2d.plain.depth_component24.compare 4.6 compare_reference=of_format'
transfers.TransferCommands._write_blocks:
  'ion.dimensions == «3→4»)': 'gl.texel.kind.2d_array.plain.compressed_rgb_bptc_signed_float.upload_blocks_padded'
transfers.TransferCommands._read:
  'te_pixels(pixels, «transfer[1]→None»)': 'gl.texel.kind.2d.plain.r8i.download_swapped'
