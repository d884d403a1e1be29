# Mutants that no correct suite can kill: by kind, by reason, and by the function that they are in.
# The judgements are model-labelled: a language model read each mutant, and no person has checked them.
# A mutant is named as mutation.py prints it, with the change in «old→new» and some text on each side.
#
# equivalent: no sequence of valid GL calls tells it from the model.
# permitted:  a call can tell, but the specification allows both results.
#
# A mutant that shows only in a call which the suite never makes is neither. It counts as surviving.

equivalent:
  Only a type checker or a debugger reads it.:
    codecs.Blocks: ['Blocks = «NDArray[np.uint8]→None»']
    codecs.Values: ['Values = «NDArray[np.float64]→None»']
    codecs.Fields: ['Fields = «NDArray[np.int64]→None»']
    context.T:
      - 'T = TypeVar(«"T"→None»)'
      - 'T = TypeVar("«T→XXTXX»")'
      - 'T = TypeVar("«T→t»")'
    context.P:
      - 'P = «ParamSpec("P")→None»'
      - 'P = ParamSpec(«"P"→None»)'
      - 'P = ParamSpec("«P→XXPXX»")'
      - 'P = ParamSpec("«P→p»")'
    context.Group:
      - 'Group = «TypeVar("Group", bound="Commands")→None»'
      - 'Group = TypeVar(«"Group"→None», bound="Commands"'
      - 'ar("Group", bound=«"Commands"→None»)'
      - 'TypeVar("Group", «bound="Commands"→»)'
      - 'Group = TypeVar("«Group→XXGroupXX»", bound="Commands'
      - 'Group = TypeVar("«Group→group»", bound="Commands'
      - 'Group = TypeVar("«Group→GROUP»", bound="Commands'
      - 'r("Group", bound="«Commands→XXCommandsXX»")'
      - 'r("Group", bound="«Commands→commands»")'
      - 'r("Group", bound="«Commands→COMMANDS»")'
    context.records_errors: ['@functools.wraps(«command→None»)']
    pixels.Pixels: ['Pixels = «bytes | int | →»None']
    storage.Shape: ['Shape = «tuple[int, bool]→None»']
  The sequences have the same length, or zip already stops at the shorter.:
    codecs._layout:
      - 'at.packed, strict=«True→None»))'
      - 's, format.packed, «strict=True→»))'
      - 'at.packed, strict=«True→False»))'
    formats.format_parameters:
      - 'SSED_BITS, strict=«False→None»):'
      - '_COMPRESSED_BITS, «strict=False→»):'
    sampling._nearest:
      - 'mage.size, strict=«True→None»))'
      - 'ells, image.size, «strict=True→»))'
      - 'mage.size, strict=«True→False»))'
    stores.block_counts:
      - 'mat.block, strict=«True→None»)]'
      - 'ze, format.block, «strict=True→»)]'
      - 'mat.block, strict=«True→False»)]'
    stores.Image.region:
      - 'mat.block, strict=«True→None»):'
      - 'elf.format.block, «strict=True→»):'
      - 'mat.block, strict=«True→False»):'
    transfers._check_bounds:
      - 'mage.size, strict=«True→None»)'
      - 'tent, image.size, «strict=True→»)'
      - 'mage.size, strict=«True→False»)'
    transfers.TransferCommands.glCopyImageSubData:
      - 'e, offset, strict=«True→None» )'
      - 'ion.size, offset, «strict=True →»)'
      - 'e, offset, strict=«True→False»'
  It only silences a NumPy warning.:
    codecs._values: ['.errstate(invalid=«"ignore"→None»):']
    codecs._fields:
      - 'np.errstate(over=«"ignore"→None», invalid="ignore"'
      - '"ignore", invalid=«"ignore"→None»):'
      - 'with np.errstate(«over="ignore", →»invalid="ignore"):'
      - 'te(over="ignore", «invalid="ignore"→»):'
    mipmaps._box_filter: ['.errstate(invalid=«"ignore"→None»):']
    sampling.sample: ['.errstate(invalid=«"ignore"→None»):']
  The other number type or spelling gives the same values.:
    codecs.decode_array: ['<u{size}").astype(«np.int64→None»), type, 8 * size)']
    codecs._bytes: ['<u{size}", order="«C→c»").view(np.uint8)']
    codecs._layout:
      - 'types = ["«uint→XXuintXX»" if component =='
      - 'types = ["«uint→UINT»" if component =='
    codecs._values:
      - 'ALF_BITS - bits), «16→17»'
      - 'ts // 8}").astype(«np.float64→None»)'
      - 'w, fields).astype(«np.float64→None»)'
    codecs._unsigned_float_fields:
      - '_fields(np.where(«np.isnan(values)→None», np.nan, np.abs(c'
      - 'np.isnan(values), «np.nan→None», np.abs(clamped))'
      - 'amped)), "float", «16→17»)'
    codecs._stand_ins:
      - 'n blocks.reshape(-«1→2», format.bytes)]'
      - 'np.array(digests, «np.int64→None»).reshape(*blocks.'
      - 'np.array(digests, «np.int64→»).reshape(*blocks.'
    probes._deliver_size: ['th, height, depth «//→/» 6 if target.cube']
    rendering.RenderingCommands._clear:
      - 'o(np.array(value, «np.float64→None»), (*shape, len(va'
      - 'o(np.array(value, «np.float64→»), (*shape, len(va'
  No value lies on the boundary, or both sides of it do the same.:
    codecs.srgb_to_linear: ['ar = np.where(rgb «<=→<» 0.04045, rgb / 12']
    codecs.linear_to_srgb: ['gb = np.where(rgb «<→<=» 0.0031308, rgb *']
    codecs._values: ['if bits «<→<=» _HALF_BITS:']
    codecs._fields: ['if bits «<→<=» _HALF_BITS:']
    rendering.write_fragments:
      - 'if left «>=→>» right or bottom >'
      - '= right or bottom «>=→>» top:'
  A component occurs once in a format.:
    rendering.write_fragments: ['omponents(format).«index→rindex»(component_at(poin']
    rendering.RenderingCommands.glBlitNamedFramebuffer: ['omponents(format).«index→rindex»(component_at(poin']
    sampling._texels: ['omponents(format).«index→rindex»("s" if stencil el']
  The value is only tested for truth, and stays false.:
    context.Context.__init__: ['mageUnit | None = «None→""»']
    context.ContextCommands.glDisable: ['xt.enabled[cap] = «False→None»']
    objects.ObjectCommands.glDeleteTextures: ['text.image_unit = «None→""»']
    objects.ObjectCommands.glBindImageTexture: ['text.image_unit = «None→""»']
  Nothing reads the changed value.:
    codecs._MISSING_COMPONENTS: ['ING_COMPONENTS = («0→1».0, 0.0, 0.0, 1.0)']
    context.Context.__init__:
      - '{t.proxy: Texture(«0→None», t, proxy=True) f'
      - '{t.proxy: Texture(«0→1», t, proxy=True) f'
    context.records_errors.recording: ['and(group, *args, «**kwargs→»)']
    probes.ModelProbes._image:
      - 'slice(unit.layer, «unit.layer + 1→None»)'
      - 'yer, unit.layer + «1→2»)'
    rendering.RenderingCommands.glClearNamedFramebufferfv: [', "float", value[:«4→5»])']
    rendering.RenderingCommands.glClearNamedFramebufferiv: ['er, "int", value[:«4→5»])']
    rendering.RenderingCommands.glClearNamedFramebufferuiv: ['r, "uint", value[:«4→5»])']
  It is part of the runner protocol and no GL result.:
    __init__.Model.is_model:
      - 'is_model = «True→None»'
      - 'is_model = «True→False»'
    probes._deliver_integers:
      - 'array((*integers, «0→1», 0, 0)[:4], "<i4"'
      - 'ay((*integers, 0, «0→1», 0)[:4], "<i4").v'
      - '(*integers, 0, 0, «0→1»)[:4], "<i4").view'
  Only a guard reads it, and the guard still admits every valid call.:
    context.Context.__init__: ['lf.es, GL.DITHER: «True→False»}']
    objects.ObjectCommands.glBindImageTexture: ['level, one_layer, «access→None», context.formats[']
    pixels.unpack: ['bytes(buffer or b"«→XXXX»")[pixels:]']
    probes.ModelProbes.image_load: ['e(target, format, «GL.WRITE_ONLY→None»):']
    probes.ModelProbes.image_size: ['e(target, format, «GL.NONE→None»)']
    probes.ModelProbes.image_store:
      - 'e(target, format, «GL.READ_ONLY→None»):'
      - 'tore.unfenced.add(«image.store_level→None»)'
    rendering.RenderingCommands.glClearNamedFramebufferfi:
      - 'MENT, drawbuffer, «"float"→None», [depth])'
      - 'ENT, drawbuffer, "«float→XXfloatXX»", [depth])'
      - 'ENT, drawbuffer, "«float→FLOAT»", [depth])'
      - 'MENT, drawbuffer, «"int"→None», [stencil])'
      - 'ENT, drawbuffer, "«int→XXintXX»", [stencil])'
      - 'ENT, drawbuffer, "«int→INT»", [stencil])'
  Memory is freed later or never, which no GL call can see.:
    objects.ObjectCommands.glDeleteFramebuffers: ['ramebuffer.attach(«point→None», None)']
    stores.Store.__init__: ['self.references = «0→1»']
    stores.Store.retain: ['elf.references += «1→2»']
    stores.Store.release:
      - 'self.references «-→»= 1'
      - 'self.references «-→+»= 1'
    textures.Texture.__init__: ['self.references = «1→2»']
    textures.Texture.retain:
      - 'self.references «+→-»= 1'
      - 'elf.references += «1→2»'
    textures.Texture.release:
      - 'self.references «-→»= 1'
      - 'self.references «-→+»= 1'
  The face of a cube is square.:
    storage.StorageCommands._specify: [', 0, face), (size[«0→1»], size[1], 1)']
  Without its base level a texture is incomplete either way.:
    textures.Texture.mip_range: ['self.images else «0→1»']
  A shared exponent has mantissas of one width.:
    codecs._encode_shared_exponent: ['its = format.bits[«0→1»]']

permitted:
  The implementation chooses its limits, names and strings (GL 4.6 §2.6.1.1, §22.2 and chapter 23).:
    context.Names.generate: ['n itertools.count(«1→2») if name not in s']
    limits.SAMPLE_COUNTS:
      - 'SAMPLE_COUNTS = («4→5», 2, 1)'
      - 'MPLE_COUNTS = (4, «2→3», 1)'
      - 'E_COUNTS = (4, 2, «1→2»)'
    limits.LIMITS:
      - 'MAX_TEXTURE_SIZE: «16384→16385»,'
      - 'MAP_TEXTURE_SIZE: «4096→4097»,'
      - 'GLE_TEXTURE_SIZE: «8192→8193»,'
      - '_3D_TEXTURE_SIZE: «1024→1025»,'
      - 'Y_TEXTURE_LAYERS: «512→513»,'
      - 'OLOR_ATTACHMENTS: «8→9»,'
      - 'T_IMAGE_UNIFORMS: «8→9»,'
    queries.QueryCommands.glGetString:
      - 'turn {GL.VENDOR: "«glconform→XXglconformXX»", GL.RENDERER: "r'
      - 'turn {GL.VENDOR: "«glconform→GLCONFORM»", GL.RENDERER: "r'
      - 'm", GL.RENDERER: "«reference model→XXreference modelXX»", GL.VERSION: ver'
      - 'm", GL.RENDERER: "«reference model→REFERENCE MODEL»", GL.VERSION: ver'
  The texels of new storage are undefined (GL 4.6 §8.5.3).:
    stores._UNDEFINED_BYTE: ['_UNDEFINED_BYTE = «0xA5→166»']
  The component sizes of a compressed format are only rough (GL 4.6 §8.11.3).:
    formats._COMPRESSED_BITS:
      - 'OMPRESSED_BITS = («8→9», 8, 8, 8)'
      - 'RESSED_BITS = (8, «8→9», 8, 8)'
      - 'SED_BITS = (8, 8, «8→9», 8)'
      - '_BITS = (8, 8, 8, «8→9»)'
  No filter is required for making mipmaps (GL 4.6 §8.14.4).:
    mipmaps._box_filter: ['values.take(even «+→-» 1, axis)) / 2']
  What a NaN converts to is unspecified (GL 4.6 §2.3.4.1).:
    codecs._fields:
      - 'values = np.where(«np.isnan(values)→None», 0.0, values)'
      - 'np.isnan(values), «0→1».0, values)'
  An 11-bit or 10-bit float may be rounded towards zero (GL 4.6 §2.3.4.3).:
    codecs._unsigned_float_fields: ['turn (halves + (1 «<<→>>» dropped - 1)) >>']
  No component type is given for stencil (GL 4.6 §9.2.3).:
    queries._texture_attachment_parameter:
      - 'L.UNSIGNED_INT if «component_at(point) == "s"→(component_at(point) == "s") and False» else TYPE_TOKENS['
      - 'T if component_at(«point→None») == "s" else TYPE'
      - 'ent_at(point) == "«s→XXsXX»" else TYPE_TOKENS'
      - 'ent_at(point) == "«s→S»" else TYPE_TOKENS'
  ReadPixels may or may not clamp a signed normalized colour at zero (GL 4.6 §18.2.8).:
    transfers.TransferCommands.glReadPixels:
      - 'f source.type == "«snorm→XXsnormXX»" and not context.'
      - 'f source.type == "«snorm→SNORM»" and not context.'
