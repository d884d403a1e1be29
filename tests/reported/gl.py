"""Just enough GL to write each report down as a short program."""

import ctypes
from types import SimpleNamespace

from benchmarks.reported import enums

e = SimpleNamespace(
    **{name: value for name, value in vars(enums).items() if name.isupper()},
    RGTC1=0x8DBB,
    ASTC_8X5=0x93B5,
)
JUNK, YELLOW, WHITE = b"5555", b"\xff\xff\0\xff", b"\xff" * 4
RED, GREEN, BLACK = b"\xff\0\0\xff", b"\0\xff\0\xff", bytes(4)

_VERTEX = "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }"


class Gl:
    """`gl.Clear` is glClear."""

    def __init__(self, function, api, sharing=None, egl_images=None):
        self._function, self._api = function, api
        self.sharing, self.egl_images = sharing, egl_images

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

    def view(self, target, original, min_layer, layers, format=e.RGBA8):
        name = self.new("Textures")
        self.TextureView(name, target, original, format, 0, 1, min_layer, layers)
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

    def pixel(self, x=0, y=0):
        data = ctypes.create_string_buffer(4)
        self.ReadPixels(x, y, 1, 1, e.RGBA, e.UNSIGNED_BYTE, data)
        return data.raw

    def texel(self, texture, x=0, z=0, level=0, format=e.RGBA, type=e.UNSIGNED_BYTE):
        data = ctypes.create_string_buffer(4)
        self.GetTextureSubImage(texture, level, x, 0, z, 1, 1, 1, format, type, 4, data)
        return data.raw

    def multisampled(self, size=(4, 4), format=e.RGBA8):
        name = self.texture(e.TEXTURE_2D_MULTISAMPLE)
        self.TexStorage2DMultisample(e.TEXTURE_2D_MULTISAMPLE, 4, format, *size, True)
        return name

    def upload(self, colour, size=(4, 4), level=0, target=e.TEXTURE_2D):
        self.TexSubImage2D(target, level, 0, 0, *size, e.RGBA, e.UNSIGNED_BYTE, colour * size[0] * size[1])

    def clear(self, colour, index=0):
        self.ClearBufferfv(e.COLOR, index, (ctypes.c_float * 4)(*(byte / 255 for byte in colour)))

    def draw_buffers(self, *textures):
        """A new framebuffer. A texture of 0 leaves a gap."""
        self.framebuffer()
        points = [e.COLOR_ATTACHMENT0 + index if texture else 0 for index, texture in enumerate(textures)]
        for point, texture in zip(points, textures, strict=True):
            if texture:
                self.FramebufferTexture(e.FRAMEBUFFER, point, texture, 0)
        self.DrawBuffers(len(points), (ctypes.c_uint * len(points))(*points))

    def blit(self, width=4, height=4):
        self.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, e.COLOR_BUFFER_BIT, e.NEAREST)

    def read(self, texture, x=0, y=0, level=0):
        """Unlike `texel`, also in ES."""
        self.framebuffer(0, e.READ_FRAMEBUFFER)
        self.FramebufferTexture(e.READ_FRAMEBUFFER, e.COLOR_ATTACHMENT0, texture, level)
        return self.pixel(x, y)

    def draw(self, fragment, size=(4, 4), geometry=None):
        """Cover the bound framebuffer. A sampler named `image` is on unit 1."""
        header = "#version 430\n"
        if self._api == "gles":
            header = "#version 320 es\nprecision highp float;\nprecision highp int;\n"
        program = self.CreateProgram()
        stages = {e.VERTEX_SHADER: _VERTEX, e.GEOMETRY_SHADER: geometry, e.FRAGMENT_SHADER: fragment}
        for stage, text in stages.items():
            if text:
                shader = self.CreateShader(stage)
                self.ShaderSource(shader, 1, (ctypes.c_char_p * 1)((header + text).encode()), None)
                self.CompileShader(shader)
                self.AttachShader(program, shader)
        self.LinkProgram(program)
        self.UseProgram(program)
        self.Uniform1i(self.GetUniformLocation(program, b"image"), 1)
        self.BindVertexArray(self.new("VertexArrays"))
        self.Viewport(0, 0, *size)
        self.DrawArraysInstanced(e.TRIANGLES, 0, 3, 1)

    def paint(self, colour, size=(4, 4), outputs=1):
        value = f"vec4{tuple(colour)} / 255.0"
        declarations = "".join(f"layout(location = {n}) out vec4 colour{n};" for n in range(outputs))
        body = "".join(f"colour{n} = {value};" for n in range(outputs))
        self.draw(f"{declarations} void main() {{ {body} }}", size)

    def bind_sampled(self, texture, target=e.TEXTURE_2D):
        self.ActiveTexture(e.TEXTURE0 + 1)
        self.BindTexture(target, texture)
        self.ActiveTexture(e.TEXTURE0)

    def shade(self, declarations, colour):
        """Draw an expression into a new framebuffer, and read the result."""
        self.framebuffer(self.storage())
        self.draw(f"{declarations}; out vec4 colour; void main() {{ colour = {colour}; }}")
        return self.pixel()

    def sample(self, target, texture):
        self.bind_sampled(texture, target)
        sampler, vector = ("2D", "vec2") if target == e.TEXTURE_2D else ("Cube", "vec3")
        return self.shade(f"uniform sampler{sampler} image", f"texture(image, {vector}(0.5))")

    def sample_integer(self, texture, lookup="texelFetch(image, ivec2(0), 0)"):
        """The low byte of the first channel of a 2D texture."""
        self.BindTexture(e.TEXTURE_2D, texture)
        for pname in (e.TEXTURE_MIN_FILTER, e.TEXTURE_MAG_FILTER):
            self.TexParameteri(e.TEXTURE_2D, pname, e.NEAREST)
        self.bind_sampled(texture)
        return self.shade("uniform highp usampler2D image", f"vec4({lookup}.x & 255u) / 255.0")[0]
