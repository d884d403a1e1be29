# yaml-language-server: $schema=schema.json
# How far a texel may be from its exact value. Bits that are only moved must not change at all.
# A step is the distance between two neighbouring values of a component.
version: 1

tolerances:
  conversion_steps:
    value: 1
    summary: A float that is stored in a narrower component may become either of its neighbours. A resolve may round once for each halving of the samples.
    source: {gl: "GL 4.6 §2.3.4 and §2.3.5.2", gles: "ES 3.2 §2.3.4 and §2.3.5.2"}
  float_relative:
    value: 0.00001
    summary: Floating-point results are accurate to about one part in 100,000.
    source: {gl: "GL 4.6 §2.3.4.1", gles: "ES 3.2 §2.3.4.1"}
  read_steps:
    value: 0.49
    summary: >-
      No precision is given for turning a normalized or sRGB component into a float, so it need only
      be nearer to its own value than to the next.
    source: {gl: "GL 4.6 §2.3.5.1 and §8.24", gles: "ES 3.2 §2.3.5.1 and §8.21"}
  filter_fraction:
    value: 0.02
    summary: >-
      No precision is given for filter weights or their sum. A filtered value may be off by this
      fraction of the largest texel that is near.
    source: {gl: "GL 4.6 §8.14.2", gles: "ES 3.2 §8.14.2"}
  off_centre_fraction:
    value: 0.25
    summary: >-
      In place of the fraction above, where a side is no power of two. A float then misses the centre of
      a texel, and a weight of four bits turns that into a sixteenth on each axis, between texels of either sign.
    source: {gl: "GL 4.6 §2.3.4.1 and §8.14.2", gles: "ES 3.2 §2.3.4.1 and §8.14.2"}
  blend_steps:
    value: 3
    summary: >-
      Blending is at least as precise as the components. The fragment, the texel and their sum may each be
      rounded to that.
    source: {gl: "GL 4.6 §17.3.6", gles: "ES 3.2 §15.1.5"}
  depth_steps:
    value: 2
    summary: The depth of a primitive is rounded on its way to window coordinates, and again when it is stored.
    source: {gl: "GL 4.6 §17.3.4 and §2.3.4.1", gles: "ES 3.2 §15.1.3 and §2.3.4.1"}
  mipmap_steps:
    value: 2
    summary: >-
      The mipmap filter is the driver's choice, so the test reduces images of one colour. Each
      reduction converts to float and back, and this is the allowance for each.
    source: {gl: "GL 4.6 §8.14.4", gles: "ES 3.2 §8.14.4"}
