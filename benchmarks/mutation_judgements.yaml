# Mutants that no correct suite can kill: by kind, by reason, and by the function that they are in.
# The judgements are model-labelled: a language model read each mutant, and no person has checked them.
# A mutant is named as survivors.tsv has it, with the change in «old→new» and some text on each side.
#
# equivalent:    no sequence of valid GL calls tells it from the model.
# permitted:     a call can tell, but the specification allows both results.
# other_subject: it shows only in a command, or an error of one, that specs/ does not set out to test.
#                It counts as surviving.
#
# Any other mutant that shows only in a call which the suite never makes counts as surviving too.
# So does any that has not been judged, and one that is right only by one reading of a doubtful text,
# unless the model declares that reading as a value of a freedom.

equivalent:
  It changes only a type alias or the name of a type variable.:
    codecs.Fields:
      - 'Fields = «NDArray[np.int64]→None»'
    context.Group:
      - 'Group = TypeVar("«Group→group»", bound="Commands'
    names.T:
      - 'T = TypeVar(«"T"→None»)'
    pipeline.Passes:
      - 'Passes = «NDArray[np.bool_]→None»'
    renderbuffer_commands.Found:
      - 'Found = «tuple[Renderbuffer | None, list[int]]→None»'
  It changes only whether NumPy warns.:
    codecs._float_fields:
      - 'with np.errstate(«over="ignore", →»invalid="ignore"):'
    filtering.blend:
      - '.errstate(invalid=«"ignore"→None»):'
  One false value takes the place of another, and only its truth is read.:
    codecs.Rounding:
      - 'ed_floats: bool = «False→None»'
    invalidation.InvalidationCommands.glInvalidateTexSubImage:
      - 'e_blocks(outwards=«False→None»)'
    renderbuffers.RENDERBUFFER_TARGET:
      - 'be=False, mipmaps=«False→None», multisample=Fals'
      - 'alse, multisample=«False→None», holds_depth=True'
    sharing.ModelSharing.destroy:
      - 'self._second = «None→""»'
  The sequences that are zipped always have the same length.:
    regions.Box.splits_a_block:
      - 'elf, block, size, «strict=True→»)'
    stores.Image.spans:
      - 'elf.format.block, «strict=True→»):'
  The other path or argument gives the same result for every input.:
    blits.BlitCommands._copy:
      - 'ination, source], «destination.all_samples→»):'
    codecs._rearranged:
      - 'return values if «order == new_order→(order == new_order) and False» else values.take('
    codecs.encode_array:
      - 'if type == "«float→FLOAT»" and size == 4:'
    copies.CopyCommands._written_extent:
      - 's and count and 0 «<→<=» overhang < block'
    textures.Texture.orphan:
      - 'at, [image.size], «0→1», image.store.grou'
    writing.stencil_bits:
      - 'omponents(format).«index→rindex»("s")]'
  No packed format is signed normalized, so no value reaches the bound.:
    codecs._values:
      - 'integers / high, -«1→2».0) if type.endswi'
  The stencil index becomes a NaN, which every format stores as zero.:
    clears.ClearCommands.glClear:
      - 'ncil(framebuffer, «0→None»)'
  The call is refused with the same error before the value is used.:
    attachments.AttachmentCommands._named:
      - 'objects.get(name, «self.context.default_framebuffer→»)'
    regions.whole_level:
      - 'image else (0, 0, «0→1»)'
  The name that stands for nothing is unknown either way.:
    format_queries.FormatQueryCommands.glGetInternalformativ:
      - '(internalformat, "«NONE→none»") if is_viewable'
    format_queries.FormatQueryCommands._listed:
      - 'ENDERBUFFER else "«→XXXX»"'
  The model never reads this field of the row.:
    offerings.offered_targets:
      - 'glsl="«2DRect→XX2DRectXX»",'
    offerings._settled:
      - 'format._replace( «needs=ALWAYS, →»targets=dict.fromk'
    renderbuffers.RENDERBUFFER_TARGET:
      - 'mipmaps=«False→True»,'
  The tables of both APIs have this feature, so the default is never taken.:
    image_units.ImageUnitCommands.__init__:
      - 'res.get("images", «NEVER→None»))'
  It acts only on a token that an overlay adds, which is no part of the API.:
    competence.declining:
      - 'rs) if c_type == "«enum→XXenumXX»"]'
    competence.declining.call:
      - 'plementedByRunner(«f"the model does not implement GL_{foreign[token]}"→None»)'
  Every pixel of the first array is overwritten, and a resolve has at least two arrays.:
    resolves._selected:
      - 'selected = planes[«0→1»][1].copy()'
  An empty copy goes on and writes nothing, and any other region without an image has been refused.:
    transfers.TransferCommands._copy:
      - 'not region.image «or→and» region.box.is_emp'
  It only keeps alive a store that nothing refers to any more.:
    textures.Texture.retain:
      - 'elf.references += «1→2»'
    textures.Texture.drop_images:
      - 'in self.images_at(«level→None»):'
  It only alters when the model raises its own Misuse guard.:
    probes.ModelProbes.fetch:
      - 'if stage == "«compute→COMPUTE»":'
    storage.StorageCommands._specify:
      - 'ool(fixed), bits, «is_conformant→»)'
    transfers.TransferCommands._packed:
      - 'has_images, limit=«size→None»)'
    visibility.ShareGroup.__init__:
      - 'self.current = «0→1»'
    visibility.Visibility.attach:
      - '.finishes[writer] «>→>=» self._finishes:'
  It only loosens the check of a profile, so every lawful profile gives the same driver.:
    samples.guaranteed_count:
      - 'names.append("«MAX_COLOR_TEXTURE_SAMPLES→XXMAX_COLOR_TEXTURE_SAMPLESXX»" if is_color(form'
      - 'lor(format) else "«MAX_DEPTH_TEXTURE_SAMPLES→max_depth_texture_samples»")'

permitted:
  The vendor string is the driver's own (GL 4.6 §22.2).:
    completing.(VENDOR, RENDERER):
      - 'NDOR, RENDERER = "«glconform→GLCONFORM»", "reference mode'
  A driver may hand out the address of a function that it does not support, and no valid program calls it.:
    __init__.Model.__init__:
      - 'name.startswith("«glTextureStorage→XXglTextureStorageXX»") and name.replac'
  It only raises a limit of the default model.:
    limits.DEFAULT_LIMITS:
      - 'AP_TEXTURE_SIZE": «4096→4097»,'
      - 'LE_TEXTURE_SIZE": «8192→8193»,'
      - 'MEBUFFER_HEIGHT": «1→2» << 20,'
  It only gives another lawful value to a limit on samples that the profile leaves out.:
    completing._TEXTURE_SAMPLE_LIMITS:
      - 'SAMPLE_LIMITS = ("«MAX_COLOR_TEXTURE_SAMPLES→XXMAX_COLOR_TEXTURE_SAMPLESXX»", "MAX_DEPTH_TEXT'
    completing._all_limits:
      - 'ples = given.get("«MAX_SAMPLES→XXMAX_SAMPLESXX»", max(4, *(given.'
  It only refuses or ignores a part of some profiles, and each driver that it still makes is correct.:
    limits.minimums:
      - 'X_IMAGE_UNITS"] = «4→5»'
      - 'MAGE_UNIFORMS"] = «4→5» if offers(profile'
    samples.RENDERBUFFER:
      - 'RENDERBUFFER = "«RENDERBUFFER→renderbuffer»"'
    samples.guaranteed_count:
      - '(profile, format) «or→and» must_lack_counts('
  It only changes an undefined value, or spoils fewer of the texels that invalidation leaves undefined (GL 4.6 §17.4.4).:
    invalidation._EVERYWHERE:
      - 'rea(0, 0, 2**31, 2«**→ * »31)'
    stores.UNDEFINED_BYTE:
      - 'UNDEFINED_BYTE = «0xA5→166»'
  Which unused names Gen* gives is the driver's choice (`names`; GL 4.6 §2.6.1.1).:
    context.Context.__init__:
      - '= Names[Texture](«self.dialect.names→None»)'
      - 'mes[Renderbuffer](«self.dialect.names→None»)'
    context.Context._make_own_state:
      - 'ays = Names[None](«self.dialect.names→None»)'
    names.Names.__init__:
      - 'ride = _STRIDE if «policy == "scattered"→(policy == "scattered") or True» else 1'
    names.Names.generate:
      - '(itertools.count(«1→2») if self._reuses'
  Any error or status that applies may be given (`error_order`, `status_order`; GL 4.6 §2.3.1 and §9.4.2).:
    context.Context.refuse:
      - 'preferred = «errors[-1] if order == "last" else g…→None»'
    framebuffers.Framebuffer.status:
      - 'turn broken[0] if «order == "first"→(order == "first") or True» else broken[-1] i'
      - 'lse broken[-1] if «order == "last"→(order == "last") or True» else broken[:2][-'
      - 'ast" else broken[:«2→3»][-1]'
  It takes another value of `optional_formats` or `deep_layered` (GL 4.6 §9.4.3, NV_deep_texture3D issue 2).:
    completeness._is_unsupported_image:
      - 'image = «attachment.image→None»'
      - 'ional_formats == "«complete→XXcompleteXX»" or image.format.'
    limits.Limits.is_deep:
      - 'xel_dimensions == «3→4» and self.size_3d'
    offerings._must_render:
      - 'return «False→True»'
  It takes the other value of `default_framebuffer` or `renderbuffer_without_memory`.:
    dialect.Dialect._read_status:
      - 'AULT_FRAMEBUFFER) «==→!=» "present"'
    dialect.Dialect._read_renderbuffers:
      - '_without_memory = «self._choice(framebuffer_free.RENDER…→None»'
      - 'THOUT_MEMORY) == "«emptied→XXemptiedXX»"'
  It takes the other value of `compressed_targets`, `proxy_samples`, `cube_map_layer` or `srgb_r8_views`.:
    dialect.Dialect._read_storage:
      - 'ee.PROXY_SAMPLES) «==→!=» "error"'
      - 'ROXY_SAMPLES) == "«error→ERROR»"'
    dialect.Dialect._read_attaching:
      - 'ccess", gl="4.5", «es="3.2"→»)'
    offerings._compressed_targets:
      - 'MPRESSED_TARGETS) «==→!=» "accepted":'
      - 'SSED_TARGETS) == "«accepted→XXacceptedXX»":'
      - 'SSED_TARGETS) == "«accepted→ACCEPTED»":'
    offerings.unviewable_formats:
      - '= {GL.SR8_EXT} if «choice(profile, free.SRGB_R8_VIEWS) == "classless"→(choice(profile, free.SRGB_R8_VIEWS) == "classless") and False» else set()'
      - 'RGB_R8_VIEWS) == "«classless→CLASSLESS»" else set()'
  It swaps `own` and `later` in a freedom, only on versions that allow both.:
    dialect.Dialect._corrected:
      - 'oice(freedom) == "«later→XXlaterXX»"'
    image_units.ImageUnitCommands._es_errors:
      - 'MAGE_BINDING) == "«later→XXlaterXX»"'
    offerings._exists:
      - 'NCIL_FORMATS) == "«later→LATER»"'
      - 'ee.RGB565_IN_4_1) «==→!=» "later"'
    offerings._is_renderable:
      - 'NT_RENDERING) == "«own→OWN»"'
    region_errors.RegionChecks._find_readable:
      - 'is_old = «context.profile.version == "4.5" and…→None»'
      - '.READ_NAME_ERROR) «==→!=» "own"'
    region_errors.RegionChecks._is_corrected:
      - 't.choice(freedom) «==→!=» "later"'
    storage.StorageCommands._named:
      - 'd_target_error if «is_1d→(is_1d) and False» else GL.INVALID_O'
  It takes the other value of `unbound_image_state`, or of `ignored_image_layer` for the layer.:
    image_bindings.ImageBindings.bind:
      - 'OUND_IMAGE_STATE) «==→!=» "initial":'
      - '.texture.target), «layer=0→»)'
  It takes another value of `half_float_rounding`, `denormals`, `negative_zero`, `nan` or `infinity`.:
    codecs._fields:
      - 'lds(values, bits, «bits == 16 and rounding.truncates_halves→None»)'
    conversions.rounding:
      - 'OAT_ROUNDING) == "«toward_zero→TOWARD_ZERO»",'
    conversions._special_values:
      - 'f format.type != "«float→FLOAT»" or format.shared'
      - 'al = 2.0**-126 if «single→(single) or True» else 2.0**-14'
      - 's), np.nan if nan «==→!=» "canonical" else'
      - 'oms.INFINITY) == "«largest_finite→LARGEST_FINITE»":'
  A packed float still becomes one of its two neighbours (`packed_float_rounding`).:
    codecs._unsigned_float_fields:
      - 'bs(clamped)), 16, «truncates→None»)'
  It takes the other value of `uploads`, `framebuffer_copies` or `surplus_bits`, for all formats or for some.:
    blits.BlitCommands._converted:
      - 'nt", "unorm") and «not →»(source.srgb and d'
      - 'and part == "«r→XXrXX»"'
    conversions.uploaded:
      - 'doms.UPLOADS) == "«converted→XXconvertedXX»" or _drops_surplu'
    conversions._drops_surplus_bits:
      - 'oms.SURPLUS_BITS) «==→!=» "kept":'
      - '(format.bits) < 8 «*→/» format.bytes'
    pixels.copy_from_framebuffer:
      - 'AMEBUFFER_COPIES) «==→!=» "converted":'
      - 'UFFER_COPIES) == "«converted→XXconvertedXX»":'
  It takes another value of `border_precision`, `srgb_filtering`, `blit_edges` or, in draws, `dithering`.:
    borders.border_texel:
      - 'ER_PRECISION) == "«of_format→OF_FORMAT»" and not format.f'
    fragments._Batch._color_texels:
      - 'RAMEBUFFER_SRGB], «self._area→None» )'
    sampling.sample:
      - 's.SRGB_FILTERING) «==→!=» "decode_first"'
    stretching.filtered:
      - 'e(BLIT_EDGES) == "«of_rectangle→OF_RECTANGLE»":'
  A coordinate errs by one step of a 32-bit float, which is within the precision of GL 4.6 §2.3.4.1.:
    filtering.interpolated:
      - 'if cells & (cells «-→+» 1) else 0.0'
  It only changes the weights of GenerateMipmap, for which no filter is required (GL 4.6 and ES 3.2 §8.14.4).:
    mipmaps._weighted:
      - 'ntres = np.arange(«0.5, →»length) * scale'
      - '- centres)).clip(«0→1», 1 if filter == "'
      - ', 1 if filter == "«area→AREA»" else None)'
  A resolve takes another sample, or a mean where one is allowed (GL 4.6 §18.3.1, ES 3.2 §16.2.1).:
    resolves.resolve:
      - 'if habit in ("«least→LEAST»", "greatest"):'
      - '= np.all([(blocks «==→!=» first).all(axis=-'
      - 'return np.where(«is_even→None», read(context, fo'
    resolves._habit:
      - 'nd_of(format) != "«float→XXfloatXX»":'
      - 'L_RESOLVE if part «==→!=» "s" else free.INT'
    resolves._selected:
      - 'ks, where=np.isin(«chosen→None», samples)[..., No'
      - 'e=np.isin(chosen, «samples→None»)[..., None])'
  It can only refuse one more EGL image, as a driver may (`egl_image_imports`).:
    egl_images.EglImageCommands._import_texture:
      - ', replace(source, «target=texture.target→»))'
  It takes another declared reading of `cube_layer_query`, `empty_image_components` or `missing_image_depth`.:
    attachment_queries.AttachmentQueryCommands._parameter:
      - 'ed, point, pname, «point in framebuffer.attached_by_layer→None»)'
    attachment_queries.AttachmentQueryCommands._face_and_layer:
      - 'NONE if shown == "«layer→XXlayerXX»" else face, 0 if'
    dialect.Dialect._read_renderbuffers:
      - 'IMAGE_COMPONENTS) «==→!=» "none"'
      - 'E_COMPONENTS) == "«none→NONE»"'
    region_errors.RegionChecks._is_outside:
      - '_IMAGE_DEPTH) == "«zero→ZERO»"'
  It takes the other declared reading of `one_sample_copies`, `overhanging_blocks` or `extension_copies`.:
    copies.CopyCommands._have_equal_samples:
      - 'AMPLE_COPIES) == "«accepted→ACCEPTED»")'
    copies.CopyCommands._written_extent:
      - 'g = start + count «*→/» block - size'
    copy_formats._has_row:
      - '_DESKTOP_FAMILIES «or→and» format.block[2] >'
  It takes the other declared reading of `es2_color_formats` or `norm16_views`.:
    offerings._ES2_COLOR_FORMATS:
      - '"«APPLE_color_buffer_packed_float→apple_color_buffer_packed_float»": (GL.R11F_G11F_B'
      - '"«EXT_color_buffer_half_float→EXT_COLOR_BUFFER_HALF_FLOAT»": (GL.R16F, GL.RG'
      - '"«NV_sRGB_formats→NV_SRGB_FORMATS»": (GL.SRGB8,),'
    offerings.unviewable_formats:
      - 'ree.NORM16_VIEWS) «==→!=» "classed":'
      - 'ow.type.endswith("«norm→NORM»") and row.bits[:1'
  It takes the other declared reading of `flipped_samples`, `bound_cube_mipmaps` or, in a gather, `srgb_border`.:
    blits.BlitCommands._check:
      - 'if first.samples «or→and» second.samples:'
    mipmaps.MipmapCommands.glGenerateMipmap:
      - 'may_ignore = «( offers(context.profile, gl="4.5") …→None»'
    sampling.gather:
      - 'ormat, is_encoded=«False→None»)'
  It takes another declared reading of `old_snorm_packing`, `es_snorm_reads`, `srgb_decode_precision` or `filter_weights`.:
    conversions.packs_snorm_without_zero:
      - 'LD_SNORM_PACKING) «==→!=» "as_written"'
      - 'NORM_PACKING) == "«as_written→AS_WRITTEN»"'
    conversions.linearize:
      - 'if precision == "«table_of_12_bits→TABLE_OF_12_BITS»":'
    filtering.linear:
      - '(0.5 if precision «==→!=» "8_bits_rounded"'
      - 'if precision == "«8_bits_rounded→XX8_bits_roundedXX»" else 0)) / 256'
      - 'if precision == "«8_bits_rounded→8_BITS_ROUNDED»" else 0)) / 256'
    readback.read_pixels:
      - '_SNORM_READS) == "«clamped→XXclampedXX»"):'

other_subject:
  It shows only in the errors of DrawBuffer, DrawBuffers and ReadBuffer, or in their use on the default framebuffer.:
    framebuffer_commands._WINDOW_BUFFERS:
      - 'FT, GL.FRONT_LEFT «+→-» 9)'
    framebuffer_commands.FramebufferCommands.glDrawBuffers:
      - 'errors «+→»= [GL.INVALID_OPER'
    framebuffer_commands.FramebufferCommands._listed_buffer_errors:
      - 'elif buffer «==→!=» GL.BACK and offer'
      - 'INDOW_BUFFERS[:4] «and→or» not context.es:'
  It shows only in the errors of FramebufferParameteri or InvalidateSubFramebuffer.:
    framebuffer_commands.FramebufferCommands.glFramebufferParameteri:
      - 'framebuffer = «context.default_framebuffer→None»'
      - 'errors.append(«GL.INVALID_VALUE→None»)'
    invalidation.InvalidationCommands.glInvalidateSubFramebuffer:
      - 'ttachments, area, «errors→None»)'
  It shows only in IsSampler, or in the errors of sampler objects.:
    parameters._TOKENS:
      - 'R_MIPMAP_LINEAR + «1→2»)),'
    sampler_commands.SamplerCommands.glIsSampler:
      - 'L.TRUE if sampler «→not »in self.context.sa'
    sampler_commands.SamplerCommands._checked:
      - 'text.profile, gl="«4.1→XX4.1XX»", es="3.0") or co'
      - 'ALID_OPERATION if «is_corrected→(is_corrected) and False» else GL.INVALID_V'
  It is wrong only in the errors of the commands that import an EGL image.:
    egl_images.EglImageCommands.glEGLImageTargetTexStorageEXT:
      - 't, source, target «!=→==» GL.TEXTURE_2D or'
    egl_images.EglImageCommands.glEGLImageTargetRenderbufferStorageOES:
      - 'not renderbuffer «or→and» source.format.tok'
      - 'urce.format.token «not →»in self.context.re'
  It shows only in how a parameter is converted between floats and integers (GL 4.6 §2.2.1 and §2.2.2).:
    parameters.vector_value:
      - '_REAL else round(«value→None»)'
    parameters.deliver_parameter:
      - 'params._type_ is «→not »ctypes.c_float'
      - 'params[:«4→5»] = [round(min(max'
      - 'max(each, -1), 1) «*→/» (2**31 - 1)) for'
      - 'und(min(max(each, «-1→»), 1) * (2**31 - 1'
  It shows only in vertex arrays, in DeleteBuffers, or in the buffer and the level queries of a buffer texture.:
    context.Context._make_own_state:
      - 'f.vertex_arrays = «Names[None](self.dialect.names)→None»'
    objects.ObjectCommands.glDeleteBuffers:
      - 'xt.buffers.delete(«n→None», buffers):'
    objects.ObjectCommands.glTexBuffer:
      - 'jects.get(buffer, «b""→None»),'
    textures.Texture.__init__:
      - 'self.null_image = «NULL_IMAGE | {GL.TEXTURE_INTERNAL_FORMAT: GL.R8}→None»'
  It shows only in the initial scissor box or the initial depth function.:
    pipeline.Pipeline.__init__:
      - 'self.scissor = «(0, 0, 0, 0)→None»'
      - '.depth_function = «GL.LESS→None»'
  It shows only in the version string, in INTERNALFORMAT_SUPPORTED, or in an error of GetIntegeri_v.:
    completing.completed:
      - 'enderer=RENDERER, «version_text=("OpenGL ES " if given.…→»sample_counts=all_'
    format_queries._WIDE_QUERIES:
      - 'QUERIES = {*range(«0x826F→33392», GL.VIEW_COMPATIB'
    image_units.ImageUnitCommands.__init__:
      - 'f has_images else «0→1»)'
