"""Where the packaged specs are."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
# Installed, the folder lies in the package. In a checkout it lies beside it.
PACKAGED = _PACKAGE / "specs" if (_PACKAGE / "specs").is_dir() else _PACKAGE.with_name("specs")
