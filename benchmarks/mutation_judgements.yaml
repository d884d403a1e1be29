# Mutants that no correct suite can kill: by kind, by reason, and by the function that they are in.
# The judgements are model-labelled: a language model read each mutant, and no person has checked them.
# A mutant is named as survivors.tsv has it, with the change in «old→new» and some text on each side.
#
# equivalent: no sequence of valid GL calls tells it from the model.
# permitted:  a call can tell, but the specification allows both results.
#
# A mutant that shows only in a call which the suite never makes is neither. It counts as surviving.
# So does one that is right only by one reading of a doubtful text, and any that has not been judged.

equivalent:
  InvalidateTexImage reads only the texture of this region, and the box is still not negative.:
    region_errors.RegionChecks.invalidation: ['ox((0, 0, 0), (0, «0→1», 0)), errors), er']
  It is read only up to GL 4.1, where every completed profile has the limit.:
    limits.Limits.__init__: ['INTEGER_SAMPLES", «0→1»)']

permitted:
  A driver may have greater limits than its version demands (GL 4.6 chapter 23).:
    limits.minimums: ['layers = 2048 if «is_large→(is_large) or True» else 256']
  The driver follows the text of its own version, which is the default of copy_filter_rule.:
    copies.CopyCommands._is_complete: ['_FILTER_RULE) == "«later→XXlaterXX»":']
  The unit reports what was bound, which is the default of ignored_image_layer.:
    image_bindings.ImageBindings.bind: ['_IMAGE_LAYER) == "«cleared→XXclearedXX»":']
  With this extension the format may be renderable, as es2_color_formats has it.:
    offerings._ES2_COLOR_FORMATS: ['"«CHROMIUM_color_buffer_float_rgb→XXCHROMIUM_color_buffer_float_rgbXX»": (GL.RGB32F,),']
  A resolve may take any one sample of a pixel (GL 4.6 §18.3.1).:
    resolves._habit: ['nd_of(format) != "«float→FLOAT»":']
    resolves._selected: ['if habit «!=→==» "by_pixel":']
  Texels that become undefined may keep their values (GL 4.6 §17.4.4).:
    writing.spoil: ['sks(image.format, «component_at(point)→None»)']
