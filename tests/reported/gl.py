"""Just enough GL to write each report down as a short program."""

import ctypes
from types import SimpleNamespace

from benchmarks.reported import enums

e = SimpleNamespace(
    **{name: value for name, value in vars(enums).items() if name.isupper()},
    RGBA=0x1908,
    RGBA8=0x8058,
    RGBA8_SNORM=0x8F97,
    RGB9_E5=0x8C3D,
    FLOAT=0x1406,
    DEPTH_COMPONENT=0x1902,
    DEPTH_COMPONENT32F=0x8CAC,
    RGTC1=0x8DBB,
    ASTC_8X5=0x93B5,
    PROXY_TEXTURE_2D=0x8064,
    TRIANGLES=4,
)
RED, GREEN, BLACK = b"\xff\0\0\xff", b"\0\xff\0\xff", bytes(4)

_VERTEX = "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }"
_FRAGMENT = "uniform sampler{0} image; out vec4 colour; void main() {{ colour = texture(image, {1}(0.5)); }}"


class Gl:
    """`gl.Clear` is glClear."""

    def __init__(self, function, api):
        self._function, self._api = function, api

    def __getattr__(self, name):
        return self._function(f"gl{name}")

    def new(self, kind):
        names = (ctypes.c_uint * 1)()
        getattr(self, f"Gen{kind}")(1, names)
        return names[0]

    def delete(self, kind, name):
        getattr(self, f"Delete{kind}")(1, (ctypes.c_uint * 1)(name))

    def texture(self, target):
        name = self.new("Textures")
        self.BindTexture(target, name)
        return name

    def storage(self, target=e.TEXTURE_2D, size=(4, 4), format=e.RGBA8, levels=1):
        name = self.texture(target)
        getattr(self, f"TexStorage{len(size)}D")(target, levels, format, *size)
        return name

    def filled(self, *colours, target=e.TEXTURE_2D):
        """4×4, with one colour for each layer."""
        size = (4, 4) if target == e.TEXTURE_2D else (4, 4, len(colours))
        name, data = self.storage(target, size), b"".join(colour * 16 for colour in colours)
        upload = getattr(self, f"TexSubImage{len(size)}D")
        upload(target, 0, *(0 for _ in size), *size, e.RGBA, e.UNSIGNED_BYTE, data)
        return name

    def view(self, target, original, min_layer, layers):
        name = self.new("Textures")
        self.TextureView(name, target, original, e.RGBA8, 0, 1, min_layer, layers)
        return name

    def renderbuffer(self, samples=0):
        name = self.new("Renderbuffers")
        self.BindRenderbuffer(e.RENDERBUFFER, name)
        self.RenderbufferStorageMultisample(e.RENDERBUFFER, samples, e.RGBA8, 4, 4)
        return name

    def framebuffer(self, texture=0, target=e.FRAMEBUFFER, point=e.COLOR_ATTACHMENT0):
        name = self.new("Framebuffers")
        self.BindFramebuffer(target, name)
        self.FramebufferTexture(target, point, texture, 0)
        return name

    def copy(self, source, destination, size=(4, 4, 1), target=e.TEXTURE_2D, level=0, z=0):
        """From the origin of level 0."""
        self.CopyImageSubData(source, target, 0, 0, 0, 0, destination, target, level, 0, 0, z, *size)

    def pixel(self):
        data = ctypes.create_string_buffer(4)
        self.ReadPixels(0, 0, 1, 1, e.RGBA, e.UNSIGNED_BYTE, data)
        return data.raw

    def texel(self, texture, x=0, z=0, level=0, format=e.RGBA, type=e.UNSIGNED_BYTE):
        data = ctypes.create_string_buffer(4)
        self.GetTextureSubImage(texture, level, x, 0, z, 1, 1, 1, format, type, 4, data)
        return data.raw

    def sample(self, target, texture):
        """Draw with the texture on unit 1, and read the result."""
        header = "#version 330\n" if self._api == "gl" else "#version 300 es\nprecision highp float;\n"
        fragment = _FRAGMENT.format(*(("2D", "vec2") if target == e.TEXTURE_2D else ("Cube", "vec3")))
        program = self.CreateProgram()
        for stage, text in ((0x8B31, _VERTEX), (0x8B30, fragment)):
            shader = self.CreateShader(stage)
            self.ShaderSource(shader, 1, (ctypes.c_char_p * 1)((header + text).encode()), None)
            self.CompileShader(shader)
            self.AttachShader(program, shader)
        self.LinkProgram(program)
        self.UseProgram(program)
        self.Uniform1i(self.GetUniformLocation(program, b"image"), 1)
        self.ActiveTexture(e.TEXTURE0 + 1)
        self.BindTexture(target, texture)
        self.ActiveTexture(e.TEXTURE0)
        self.framebuffer(self.storage())
        self.BindVertexArray(self.new("VertexArrays"))
        self.Viewport(0, 0, 4, 4)
        self.DrawArraysInstanced(e.TRIANGLES, 0, 3, 1)
        return self.pixel()
