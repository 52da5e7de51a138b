"""Builds the package for pip (PEP 517 and PEP 660) with the standard library alone.

pip downloads any other backend before it builds, and so fails on a machine that reaches no index.
"""

from __future__ import annotations

import base64
import hashlib
import io
import runpy
import tarfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VERSION = runpy.run_path(str(ROOT / "mbsp/_version.py"))["__version__"]
NAME = f"mbsp-{VERSION}"
METADATA = f"""\
Metadata-Version: 2.2
Name: mbsp
Version: {VERSION}
Summary: A client for mbsp, which schedules a DAG on processors with limited memory
Requires-Python: >=3.9
Classifier: Typing :: Typed
""".encode()
WHEEL = b"Wheel-Version: 1.0\nGenerator: mbsp\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def _read(*patterns: str) -> dict[str, bytes]:
    paths = sorted(path for pattern in patterns for path in ROOT.glob(pattern))
    return {path.relative_to(ROOT).as_posix(): path.read_bytes() for path in paths}


def _package() -> dict[str, bytes]:
    return _read("mbsp/**/*.py", "mbsp/py.typed")


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(content)}\n"


def _write_wheel(folder: str, files: dict[str, bytes]) -> str:
    info, wheel = f"{NAME}.dist-info", f"{NAME}-py3-none-any.whl"
    files = {**files, f"{info}/METADATA": METADATA, f"{info}/WHEEL": WHEEL}
    record = "".join(_record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    with zipfile.ZipFile(Path(folder, wheel), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in {**files, f"{info}/RECORD": record.encode()}.items():
            archive.writestr(name, content)
    return wheel


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    return _write_wheel(wheel_directory, _package())


def build_editable(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    return _write_wheel(wheel_directory, {"mbsp.pth": f"{ROOT}\n".encode()})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = {**_package(), **_read("pyproject.toml", "build_backend.py"), "PKG-INFO": METADATA}
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(f"{NAME}/{name}")
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return f"{NAME}.tar.gz"
