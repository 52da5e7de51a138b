"""The project's version, as in its CMakeLists.txt."""

__version__ = "0.2.0"
