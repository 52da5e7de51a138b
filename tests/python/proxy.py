"""A proxy on loopback that records requests, and fails as a test tells it to."""

import json
import threading
from collections import namedtuple
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

Seen = namedtuple("Seen", "method path headers body")


def forward(handler):
    handler.reply(*handler.ask_server())


def lose_answer(handler):
    """The server does the work, but the connection closes without an answer."""
    handler.ask_server()


def cut_answer(handler):
    status, body = handler.ask_server()
    handler.reply(status, body[:10], {"Content-Length": len(body)})


def answer(status, body=b"", headers=None):
    data = body if isinstance(body, bytes) else json.dumps(body).encode()
    return lambda handler: handler.reply(status, data, headers)


class Proxy(ThreadingHTTPServer):
    """Each request gets the next of `steps`. The last step serves all further requests."""

    def __init__(self, test, *steps):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.upstream = test.server
        self.steps = list(steps)
        self.seen = []
        self.url = f"http://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=(0.01,)).start()
        test.addCleanup(self.server_close)
        test.addCleanup(self.shutdown)


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.seen.append(Seen(self.command, self.path, self.headers, self.body))
        steps = self.server.steps
        (steps.pop(0) if len(steps) > 1 else steps[0])(self)

    do_POST = do_GET

    def ask_server(self):
        with self.server.upstream.connect() as connection:
            connection.request(self.command, self.path, self.body, dict(self.headers))
            response = connection.getresponse()
            return response.status, response.read()

    def reply(self, status, body, headers=None):
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **(headers or {})}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass
