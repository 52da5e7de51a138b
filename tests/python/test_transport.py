"""Retries, idempotency keys, redirects, tokens and TLS."""

import logging
import os
import socket
import subprocess
import unittest
from unittest import mock

import mbsp
from harness import AT_ONCE, CHAIN, Server, ServerTest, computed, temporary_folder
from proxy import Proxy, answer, cut_answer, forward, lose_answer

logging.getLogger("mbsp").addHandler(logging.NullHandler())


class Retries(ServerTest):
    def setUp(self):
        """The client's clock advances only by its pauses, which take no real time."""
        self.pauses = []
        clock = {"sleep": self.pauses.append, "monotonic": lambda: sum(self.pauses)}
        patch = mock.patch.multiple("mbsp._transport", time=lambda: 0, **clock)
        patch.start()
        self.addCleanup(patch.stop)

    def through(self, *steps, **settings):
        self.proxy = Proxy(self, *steps)
        return mbsp.Client(self.proxy.url, self.server.token, **settings)

    def test_lost_answers_make_one_job(self):
        client = self.through(lose_answer, cut_answer, forward)
        job = client.submit(CHAIN, batch="lost", **AT_ONCE)
        self.assertEqual(len(self.proxy.seen), 3)
        stored = self.server.get("/v1/jobs?batch=lost")["jobs"]
        self.assertEqual([status["id"] for status in stored], [job.id])

    def test_each_call_makes_a_job_unless_it_repeats_a_key(self):
        def submit(**keywords):
            return self.client.submit(CHAIN, **AT_ONCE, **keywords).id

        self.assertNotEqual(submit(), submit())
        self.assertEqual(submit(idempotency_key="k"), submit(idempotency_key="k"))
        problem = self.refusal(submit, idempotency_key="k", seed=2)
        self.assertEqual(problem.code, "idempotency_key_reused")
        with self.assertRaisesRegex(ValueError, "idempotency_key"):
            submit(idempotency_key="two\nlines")

    def test_pauses_double_up_to_a_limit(self):
        client = self.through(*map(answer, (429, 502, 503, 504, 503, 503, 503)), forward)
        with self.assertLogs("mbsp") as logs:
            client.submit(CHAIN, **AT_ONCE)
        self.assertEqual(self.pauses, [0.1, 0.2, 0.4, 0.8, 1.6, 2, 2])
        self.assertEqual(len(logs.output), 1)

    def test_retry_after_is_honoured(self):
        values = ("7", "Thu, 01 Jan 1970 00:00:09 GMT", "soon")
        client = self.through(*(answer(503, headers={"Retry-After": v}) for v in values), forward)
        client.submit(CHAIN, **AT_ONCE)
        self.assertEqual(self.pauses, [7, 9, 0.4])

    def test_the_last_problem_is_raised_after_retry_for(self):
        full = answer(429, {"code": "queue_full", "detail": "full"}, {"Retry-After": 4})
        with mock.patch.dict(os.environ, MBSP_RETRY_FOR="10"):
            client = self.through(full)
        self.assertEqual(self.refusal(client.submit, CHAIN).code, "queue_full")
        self.assertEqual(self.pauses, [4, 4, 2])

    def test_polls_and_downloads_are_retried(self):
        client = self.through(forward, *[lose_answer, forward] * 10)
        self.assertEqual(computed(client.submit(CHAIN, **AT_ONCE).wait()), {"b", "c"})
        self.assertNotEqual(self.pauses, [])

    def test_other_failures_are_final(self):
        problem = self.refusal(self.through(answer(500, b"<html>")).submit, CHAIN)
        self.assertEqual((problem.status, problem.code), (500, None))
        for body in (b"<html>", {}, []):
            with self.assertRaisesRegex(mbsp.Error, "is it an mbsp server"):
                self.through(answer(200, body)).submit(CHAIN)
        with self.assertRaises(mbsp.Unreachable):
            mbsp.Client(self.server.url.replace("http:", "https:")).job("x")
        self.assertEqual(self.pauses, [])

    def test_a_refused_connection(self):
        with socket.socket() as unheard:
            unheard.bind(("127.0.0.1", 0))
            client = mbsp.Client(f"127.0.0.1:{unheard.getsockname()[1]}", retry_for=1)
            with self.assertRaisesRegex(mbsp.Unreachable, "mbsp serve"):
                client.submit(CHAIN)
        self.assertAlmostEqual(sum(self.pauses), 1)

    def test_no_redirect_is_followed(self):
        elsewhere = Proxy(self, forward)
        for status in (301, 302, 303, 307, 308):
            client = self.through(answer(status, headers={"Location": elsewhere.url}))
            self.assertIn(elsewhere.url, self.refusal(client.job, "x").detail)
            self.assertEqual(self.refusal(client.submit, CHAIN).status, status)
        self.assertEqual(elsewhere.seen, [])


class Access(ServerTest):
    FLAGS = ("--workers", "0", "--max-body", "1M")

    def owner(self, *arguments, **environment):
        with mock.patch.dict(os.environ, environment):
            return mbsp.Client(*arguments).submit(CHAIN, **AT_ONCE).status.raw["owner"]

    def test_settings_come_from_the_environment_unless_given(self):
        url, token = self.server.url, self.server.token
        path = temporary_folder(self.addCleanup) / "token"
        path.write_text(f"{token}\n")
        self.assertEqual(self.owner(MBSP_URL=f"{url}/", MBSP_TOKEN=token), "tester")
        self.assertEqual(self.owner(url, MBSP_TOKEN="no", MBSP_TOKEN_FILE=str(path)), "tester")
        self.assertEqual(self.owner(url, token, MBSP_URL="?", MBSP_TOKEN_FILE="none"), "tester")
        self.assertIn("MBSP_TOKEN", self.refusal(self.owner, url, "", MBSP_TOKEN=token).detail)

    def test_loopback_needs_no_proxy(self):
        proxy = Proxy(self, answer(500))
        owner = self.owner(self.server.url, self.server.token, http_proxy=proxy.url, no_proxy="")
        self.assertEqual((owner, proxy.seen), ("tester", []))

    def test_the_refusal_of_a_large_upload_arrives(self):
        body = bytes(20 << 20)
        self.assertEqual(self.refusal(self.client.submit, body).code, "too_large")
        stranger = mbsp.Client(self.server.url, "wrong")
        self.assertEqual(self.refusal(stranger.submit, body).code, "unauthorized")

    def test_tls_needs_a_trusted_certificate(self):
        folder = temporary_folder(self.addCleanup)
        cert, key = folder / "cert.pem", folder / "key.pem"
        words = ["openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-subj", "/CN=test"]
        words += ["-addext", "subjectAltName=IP:127.0.0.1", "-out", cert, "-keyout", key]
        subprocess.run(words, check=True, capture_output=True)
        server = Server(self.addCleanup, "--workers", "0", "--tls-cert", cert, "--tls-key", key)
        with self.assertRaisesRegex(mbsp.Unreachable, "ca_cert"):
            mbsp.Client(server.url, server.token).submit(CHAIN)
        job = mbsp.Client(server.url, server.token, ca_cert=cert).submit(CHAIN, **AT_ONCE)
        self.assertEqual(job.status.state, "queued")
        with self.assertRaisesRegex(ValueError, r"key\.pem"):
            mbsp.Client(server.url, ca_cert=key)


class Settings(unittest.TestCase):
    def test_bad_settings_are_named(self):
        for url in ("file:///x", "http://", "127.0.0.1:port", "127.0.0.1?a", "u:p@127.0.0.1"):
            with self.assertRaisesRegex(ValueError, "the server's address"):
                mbsp.Client(url)
        with self.assertRaisesRegex(ValueError, "token must be one word"):
            mbsp.Client(token="two\nlines")
        with self.assertRaisesRegex(ValueError, "retry_for"):
            mbsp.Client(retry_for=-1)
