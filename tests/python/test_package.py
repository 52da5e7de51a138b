"""The package agrees with the program and with its manual."""

import os
import re
import subprocess
import sys

import build_backend
import mbsp
from harness import ROOT, ServerTest, run_program, temporary_folder


class Package(ServerTest):
    def test_the_version_is_the_projects(self):
        self.assertEqual(mbsp.__version__, self.server.get("/v1/server")["version"])

    def test_the_default_url_is_the_command_lines(self):
        self.assertIn(f"{mbsp.Client().url})", run_program("submit", "--help"))

    def test_it_needs_only_the_standard_library(self):
        words = [sys.executable, "-B", "-S", "-E", "-c", "import mbsp"]  # -S hides site-packages
        result = subprocess.run(words, cwd=ROOT / "python", capture_output=True, text=True)
        self.assertEqual((result.returncode, result.stderr), (0, ""))

    def test_pip_installs_the_checkout_and_the_source_archive_without_an_index(self):
        folder = temporary_folder(self.addCleanup)
        for source in (ROOT / "python", folder / build_backend.build_sdist(folder)):
            target = temporary_folder(self.addCleanup)
            words = ["pip", "install", "--no-index", "--no-cache-dir", "--target", target, source]
            done = subprocess.run([sys.executable, "-m", *words], capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertTrue((target / "mbsp/py.typed").exists())
            code = "import mbsp, importlib.metadata as m; print(m.version('mbsp'), mbsp.__file__)"
            words = [sys.executable, "-S", "-E", "-c", code]
            output = subprocess.check_output(words, cwd=target, text=True)
            self.assertEqual(output, f"{mbsp.__version__} {target.resolve()}/mbsp/__init__.py\n")

    def test_the_manuals_examples_run(self):
        manual = (ROOT / "docs/python.md").read_text("utf-8")
        code = "".join(re.findall(r"```python\n(.*?)```", manual, re.DOTALL))
        folder = temporary_folder(self.addCleanup)
        environment = {**os.environ, "MBSP_URL": self.server.url, "MBSP_TOKEN": self.server.token}
        environment["PYTHONPATH"] = os.pathsep.join(map(os.path.abspath, sys.path))
        words = [sys.executable, "-B", "-c", code]
        output = subprocess.check_output(words, cwd=folder, env=environment, text=True)
        self.assertRegex(output, r"(?s)succeeded.*computes .*\('blur', 1\)")
        self.assertIn("<svg", (folder / "timeline.svg").read_text("utf-8"))
