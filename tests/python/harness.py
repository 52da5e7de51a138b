"""The real program, serving from a folder of its own on a free loopback port, and sample jobs."""

import json
import os
import re
import subprocess
import tempfile
import time
import unittest
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import mbsp

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("MBSP_PROGRAM", str(ROOT / "build/mbsp"))

# These could point the client or the program at someone's real server or database.
for variable in [name for name in os.environ if name.startswith("MBSP_")]:
    del os.environ[variable]

AT_ONCE = {"processors": 2, "solver": "baseline"}
FOR_EVER = {"processors": 3, "memory_factor": 2, "L": 5, "solver": "search", "time_limit": 3600}
CHAIN = {"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "edges": [["a", "b"], ["b", "c"]]}

# The search improves on this DAG's baseline at once, and never proves a schedule optimal.
LAYERS = {
    "nodes": [{"id": i, "compute": 1 + i % 5, "memory": 1 + i % 3} for i in range(80)],
    "edges": [[i // 8 * 8 - 8 + (i * k + k) % 8, i] for i in range(8, 80) for k in (1, 3, 6)],
}


def run_program(*words):
    return subprocess.run([PROGRAM, *words], check=True, capture_output=True, text=True).stdout


def temporary_folder(add_cleanup):
    folder = tempfile.TemporaryDirectory(prefix="mbsp-python-")
    add_cleanup(folder.cleanup)
    return Path(folder.name)


def computed(schedule):
    return {node for nodes in schedule.by_processor() for node in nodes}


class Server:
    """`add_cleanup` is a test's addCleanup or addClassCleanup."""

    def __init__(self, add_cleanup, *flags):
        folder = temporary_folder(add_cleanup)
        data, self._log = folder / "data", folder / "log"
        self.token = run_program("token", "add", "tester", "--data", data).strip()
        with self._log.open("w") as log:
            words = [PROGRAM, "serve", "--listen", "127.0.0.1:0", "--data", data, *flags]
            self._process = subprocess.Popen(words, stderr=log)
        add_cleanup(self._stop)
        while not (found := re.search(r"listening url=(\S+)\s", self._log.read_text())):
            assert self._process.poll() is None, self._log.read_text()
            time.sleep(0.01)
        self.url = found[1]

    def _stop(self):
        self._process.terminate()
        assert self._process.wait() == 0, self._log.read_text()

    def connect(self):
        return closing(HTTPConnection(urlsplit(self.url).netloc))

    def get(self, path):
        """Asks the server without the client that is under test."""
        with self.connect() as connection:
            connection.request("GET", path, headers={"Authorization": f"Bearer {self.token}"})
            return json.load(connection.getresponse())


class ServerTest(unittest.TestCase):
    """The tests of a class share one server, which is started with FLAGS."""

    FLAGS = ("--workers", "1")

    @classmethod
    def setUpClass(cls):
        cls.server = Server(cls.addClassCleanup, *cls.FLAGS)
        cls.client = mbsp.Client(cls.server.url, cls.server.token)

    def input_of(self, job):
        return self.server.get(f"/v1/jobs/{job.id}/input")

    def refusal(self, call, *arguments, **keywords):
        with self.assertRaises(mbsp.Problem) as caught:
            call(*arguments, **keywords)
        return caught.exception
