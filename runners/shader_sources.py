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


def sample(target: Target, kind: Kind) -> str:
    declaration = _sampler(target, kind) + "uniform float lod;\n"
    centre = "    vec3 centre = (vec3(cell) + 0.5) / vec3(grid.xyz);\n"
    parts = ["centre." + "xyz"[: target.texel_dimensions]]
    if target.cube:
        declaration += _DIRECTION
        parts = ["direction(cell.z % 6, centre.xy)"]
    if target.array:
        parts.append(f"float(select.x + cell.z{' / 6' if target.cube else ''})")
    count = target.dimensions + target.cube
    coordinate = f"vec{count}({', '.join(parts)})" if target.array else parts[0]
    lookup = (
        f"textureLod(subject, {coordinate}, lod)"
        if target.mipmaps
        else "texture(subject, vec2(cell.xy) + 0.5)"
    )
    return _probe(declaration, f"{_TO_BITS[kind]}({lookup})", centre)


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
