"""The GLSL of the probes.

Each probe is a function of one cell, `uvec4 probe(ivec3 cell)`. The same function runs in a fragment
shader or a compute shader, over a result image that holds the slices of the grid one above another.
"""

from __future__ import annotations

from collections.abc import Container

from glconform.runners.protocol import Kind, Stage
from glconform.tables import Format, Target

VALUES_UNIT = 1  # the texture unit of what a probe writes
RESULT_UNIT = 1  # the image unit of a compute shader's result

_PREFIX = {"float": "", "int": "i", "uint": "u"}
_TO_BITS = {"float": "floatBitsToUint", "int": "uvec4", "uint": "uvec4"}
_FROM_BITS = {"float": "uintBitsToFloat", "int": "ivec4", "uint": "uvec4"}

# Below the version on the left, a shader that has the word needs one of the extensions.
_EXTENSIONS = {
    False: [
        (400, "CubeArray", ["ARB_texture_cube_map_array"]),
        (420, "image", ["ARB_shader_image_load_store"]),
        (430, "imageSize", ["ARB_shader_image_size"]),
        (430, "textureQueryLevels", ["ARB_texture_query_levels"]),
        (430, "local_size_x", ["ARB_compute_shader"]),
    ],
    True: [
        (320, "CubeArray", ["OES_texture_cube_map_array", "EXT_texture_cube_map_array"]),
        (320, "2DMSArray", ["OES_texture_storage_multisample_2d_array"]),
        (320, "gl_Layer", ["OES_geometry_shader", "EXT_geometry_shader"]),
        (999, "image", ["NV_image_formats"]),
    ],
}

_COVER = "gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);"
VERTEX = f"void main() {{ {_COVER} }}\n"
AT_DEPTH_VERTEX = f"uniform float lod;\nvoid main() {{ {_COVER} gl_Position.z = 2.0 * lod - 1.0; }}\n"
LAYERED_VERTEX = f"flat out int instance;\nvoid main() {{ instance = gl_InstanceID; {_COVER} }}\n"
LAYERED_GEOMETRY = """\
layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;
flat in int instance[];
flat out int slice;
void main() {
    for (int i = 0; i < 3; i++) {
        gl_Position = gl_in[i].gl_Position;
        gl_Layer = instance[0];
        slice = instance[0];
        EmitVertex();
    }
}
"""
# grid is width, height, slices and the first slice of this pass.
_UNIFORMS = "uniform ivec4 grid;\nuniform ivec4 select;\n"
_VALUES = "uniform highp usampler2DArray values;\n"
_CELL = "ivec3(at.x, at.y % grid.y, at.y / grid.y + grid.w)"
# The discard is never taken. Without one, llvmpipe compiles each shader twice.
_MAIN = {
    "fragment": f"""\
layout(location = 0) out uvec4 result;
void main() {{
    ivec2 at = ivec2(gl_FragCoord.xy);
    if (grid.x < 0) discard;
    result = probe({_CELL});
}}
""",
    "compute": f"""\
layout(local_size_x = 1) in;
layout(rgba32ui%s) writeonly uniform highp uimage2D result;
void main() {{
    ivec2 at = ivec2(gl_GlobalInvocationID.xy);
    imageStore(result, at, probe({_CELL}));
}}
""",
}
# Table 8.19 of GL 4.6, solved for the direction.
_DIRECTION = """\
vec3 direction(int face, vec2 st) {
    vec2 c = st * 2.0 - 1.0;
    if (face == 0) return vec3(1.0, -c.y, -c.x);
    if (face == 1) return vec3(-1.0, -c.y, c.x);
    if (face == 2) return vec3(c.x, 1.0, c.y);
    if (face == 3) return vec3(c.x, -1.0, -c.y);
    if (face == 4) return vec3(c.x, -c.y, 1.0);
    return vec3(-c.x, -c.y, -1.0);
}
"""


def header(body: str, version: int, is_es: bool, offered: Container[str]) -> str:
    lines = [f"#version {min(version, 450)} {'es' if is_es else 'core'}"]
    for core_since, word, choices in _EXTENSIONS[is_es]:
        extension = next((name for name in choices if name in offered), None)
        if extension and version < core_since and word in body:
            lines.append(f"#extension GL_{extension} : enable")
    if is_es:
        lines += ["precision highp float;", "precision highp int;"]
    return "\n".join(lines) + "\n"


def program_text(body: str, version: int, is_es: bool, offered: Container[str]) -> str:
    """Desktop GLSL takes a precision on samplers only from 4.40, and on images from 4.50."""
    return header(body, version, is_es, offered) + (body if is_es else body.replace("highp ", ""))


def in_stage(probe: str, stage: Stage, is_es: bool) -> str:
    # ES sets an image's unit only in the shader.
    return _UNIFORMS + probe + _MAIN[stage].replace("%s", f", binding = {RESULT_UNIT}" if is_es else "")


def _probe(declaration: str, result: str, before: str = "") -> str:
    return f"{declaration}uvec4 probe(ivec3 cell) {{\n{before}    return {result};\n}}\n"


def _sampler(target: Target, kind: Kind) -> str:
    return f"uniform highp {_PREFIX[kind]}sampler{target.glsl} subject;\n"


def kind_of(format: Format) -> Kind:
    return "int" if format.type == "int" else "uint" if format.type == "uint" else "float"


def _image(target: Target, format: Format, access: str) -> str:
    image = f"{_PREFIX[kind_of(format)]}image{target.glsl}"
    return f"layout({format.name.lower()}) {access} uniform highp {image} subject;\n"


def _texel(target: Target) -> str:
    if target.texel_dimensions == 1:
        return "cell.xz" if target.array else "cell.x"
    return "cell" if target.dimensions == 3 or target.cube else "cell.xy"


def _padded(size: str, target: Target) -> str:
    return f"uvec4({size}{', 0' * (4 - target.dimensions)})"


def fetch(target: Target, kind: Kind) -> str:
    last = ", select.y" if target.multisample else ", select.x" if target.mipmaps else ""
    return _probe(_sampler(target, kind), f"{_TO_BITS[kind]}(texelFetch(subject, {_texel(target)}{last}))")


def _coordinate(target: Target, within: str = "0.5") -> str:
    """Of the point `centre`. A rectangle goes by texels, so it is told how far `within` the cell that is."""
    if not target.mipmaps:
        return f"vec2(cell.xy) + {within}"
    parts = [
        "direction(cell.z % 6, centre.xy)" if target.cube else "centre." + "xyz"[: target.texel_dimensions]
    ]
    if not target.array:
        return parts[0]
    parts.append(f"float(select.x + cell.z{' / 6' if target.cube else ''})")
    return f"vec{target.dimensions + target.cube}({', '.join(parts)})"


def _lookup(sampler: str, target: Target, result: str, within: str = "0.5", shift: str = "") -> str:
    declaration = sampler + "uniform float lod;\n" + _DIRECTION * target.cube
    return _probe(
        declaration, result, f"    vec3 centre = (vec3(cell) + {within}) / vec3(grid.xyz){shift};\n"
    )


def sample(target: Target, kind: Kind, shifted: bool = False) -> str:
    at = _coordinate(target)
    lookup = f"textureLod(subject, {at}, lod)" if target.mipmaps else f"texture(subject, {at})"
    shift = " + vec3(select.yzw)" * shifted
    return _lookup(_sampler(target, kind), target, f"{_TO_BITS[kind]}({lookup})", shift=shift)


def sample_gradient(target: Target, kind: Kind) -> str:
    vector = "float" if target.texel_dimensions == 1 else f"vec{target.texel_dimensions}"
    gradients = f"{vector}(lod{', 0.0' * (target.texel_dimensions - 1)}), {vector}(0.0)"
    lookup = f"textureGrad(subject, {_coordinate(target)}, {gradients})"
    return _lookup(_sampler(target, kind), target, f"{_TO_BITS[kind]}({lookup})")


def gather(target: Target, kind: Kind, component: int) -> str:
    lookup = f"textureGather(subject, {_coordinate(target, '1.0')}, {component})"
    return _lookup(_sampler(target, kind), target, f"{_TO_BITS[kind]}({lookup})", "1.0")


def compare(target: Target) -> str:
    at, count = _coordinate(target), target.dimensions + target.cube
    # The reference is the third component at the earliest, and an argument where there is no room.
    padding = ", 0.0" * (count == 1)
    arguments = f"{at}, lod" if count == 4 else f"vec{max(count, 2) + 1}({at}{padding}, lod)"
    sampler = f"uniform highp sampler{target.glsl}Shadow subject;\n"
    return _lookup(sampler, target, f"uvec4(floatBitsToUint(texture(subject, {arguments})), 0, 0, 0)")


def texture_size(target: Target, kind: Kind) -> str:
    size = f"textureSize(subject{', select.x' if target.mipmaps else ''})"
    return _probe(_sampler(target, kind), _padded(size, target))


def query_levels(target: Target, kind: Kind) -> str:
    return _probe(_sampler(target, kind), "uvec4(textureQueryLevels(subject), 0, 0, 0)")


def image_load(target: Target, format: Format) -> str:
    load = f"imageLoad(subject, {_texel(target)}{', select.y' if target.multisample else ''})"
    return _probe(_image(target, format, "readonly"), f"{_TO_BITS[kind_of(format)]}({load})")


def image_size(target: Target, format: Format) -> str:
    return _probe(_image(target, format, "readonly"), _padded("imageSize(subject)", target))


def image_store(target: Target, format: Format) -> str:
    value = f"{_FROM_BITS[kind_of(format)]}(texelFetch(values, cell, 0))"
    if target.multisample:
        store = f"    for (int i = 0; i < select.y; i++) imageStore(subject, {_texel(target)}, i, {value});\n"
    else:
        store = f"    imageStore(subject, {_texel(target)}, {value});\n"
    return _probe(_image(target, format, "writeonly") + _VALUES, "uvec4(0)", store)


def draw(kind: str, layered: bool) -> str:
    bits = f"texelFetch(values, ivec3(gl_FragCoord.xy, {'slice' if layered else '0'}), 0)"
    declarations = _VALUES + ("flat in int slice;\n" if layered else "")
    if kind == "depth":
        return f"{declarations}void main() {{ gl_FragDepth = uintBitsToFloat({bits}.x); }}\n"
    output = f"layout(location = 0) out {_PREFIX[kind]}vec4 color;\n"
    return f"{declarations}{output}void main() {{ color = {_FROM_BITS[kind]}({bits}); }}\n"


def draw_fragments(kind: Kind, outputs: int) -> str:
    numbers, vector = range(outputs), f"{_PREFIX[kind]}vec4"
    declarations = "".join(f"layout(location = {n}) out {vector} color{n};\n" for n in numbers)
    body = "".join(
        f"    color{n} = {_FROM_BITS[kind]}(texelFetch(values, ivec3(gl_FragCoord.xy, {n}), 0));\n"
        for n in numbers
    )
    return f"{_VALUES}{declarations}void main() {{\n{body}}}\n"


def draw_fetched(target: Target, kind: Kind) -> str:
    return f"""\
{_sampler(target, kind)}uniform ivec4 select;
layout(location = 0) out {_PREFIX[kind]}vec4 color;
void main() {{
    ivec3 cell = ivec3(gl_FragCoord.xy, 0) + select.yzw;
    color = texelFetch(subject, {_texel(target)}{", select.x" * target.mipmaps});
}}
"""
