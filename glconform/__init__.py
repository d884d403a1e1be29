"""Conformance tests for OpenGL texture views, storage, copies and framebuffers."""

import os
import sys

from glconform.former_names import FormerNames

__version__ = "0.1.0"

# In a checkout some subpackages lie beside this folder, and Python started there imports the checkout
# in place of the installed copy.
if not os.path.isdir(os.path.join(__path__[0], "runners")):
    __path__.append(os.path.dirname(__path__[0]))

sys.meta_path.insert(0, FormerNames())
