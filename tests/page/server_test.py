"""What `lab serve` refuses, and how it ends: `server_test.py LAB`."""

import base64
import concurrent.futures
import http.client
import json
import os
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile
import time
import unittest

from browser import PATIENCE_S, Server

LAB = sys.argv.pop(1)
FIXTURES = pathlib.Path(__file__).parents[1] / "fixtures"
PIVOT = """
name: pivot
instances: [{generator: br, set: [1, 2], number: [101, 102]}]
solvers: [{solver: auto}, {solver: cage-sa}]
budget: {evaluations: 2}
report: {sections: [{table: Fill., rows: set, columns: solver, measure: objective, where: {number: 101}}]}
"""


def job_of(text, name="list.csv", flags=()):
    return {"items": {"name": name, "bytes": base64.b64encode(text.encode()).decode()}, "flags": list(flags)}


class Guards(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        shutil.copy(FIXTURES / "format-1.db", self.folder / "results.db")
        self.server = Server(LAB, self.folder, "--no-open")
        self.addCleanup(self.server.close)

    def ask(self, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.server.port, timeout=PATIENCE_S)
        self.addCleanup(connection.close)
        connection.request("GET" if body is None else "POST", path, body, headers)
        response = connection.getresponse()
        return response.status, response.read().decode(), response

    def call(self, name, **request):
        status, text, _ = self.ask(f"{self.server.prefix}api/{name}", json.dumps(request))
        return json.loads(text) if status == 200 else f"{status}: {text}"

    def test_only_the_own_page_is_answered(self):
        page, own = self.server.prefix, f"127.0.0.1:{self.server.port}"
        status, _, response = self.ask(page, Origin=f"http://{own}")
        self.assertEqual(status, 200)
        self.assertIn("default-src 'none'", response.getheader("Content-Security-Policy"))
        self.assertNotIn("unsafe", response.getheader("Content-Security-Policy"))
        for path in ("/", "/main.js", page[:-2] + "x/", page[:-1]):
            self.assertEqual(self.ask(path)[0], 403)
        for header in ({"Host": "other.test"}, {"Origin": "http://other.test"}, {"Origin": "null"}):
            self.assertEqual(self.ask(page, **header)[0], 403)
            self.assertEqual(self.ask(page + "api/form", "{}", **header)[0], 403)
        self.assertEqual(self.ask(page + "../results.db")[0], 404)
        self.assertEqual(self.ask(page + "api/read", "{}", **{"Content-Length": str(50 << 20)})[0], 413)

    def test_the_page_has_its_examples(self):
        job = self.call("form")["examples"][0]["job"]
        self.assertIn("208 of 208 items", self.call("search", job=job, ticket="a", seconds=0.05)["headline"])
        self.assertIn('id="plan-canvas"', self.ask(self.server.prefix + "plans/a/plan.html")[1])

    def test_a_job_reads_no_file_of_this_machine(self):
        stock = self.folder / "stock.csv"
        stock.write_text("id,length,width,height\nsecret,9,9,9\n")
        rows = "id,length,width,height\na,1,2,3\n"
        self.assertIn("cannot have the flag", self.call("read", job=job_of(rows, flags=[["containers", str(stock)]])))
        read = self.call("read", job=job_of(rows, name=str(stock)))
        self.assertEqual(read["items"]["rows"], [{"line": 2, "cells": ["a", "1", "2", "3"]}])

    def test_sql_only_reads_this_database(self):
        before = (self.folder / "results.db").read_bytes()
        self.assertEqual(self.call("query", sql="SELECT count(*) > 0 FROM results")["table"]["rows"], [["1"]])
        for sql in (
            "ATTACH 'other.db' AS other",
            "VACUUM INTO 'other.db'",
            "DELETE FROM runs RETURNING id",
            "PRAGMA temp_store_directory",
            "SELECT load_extension('other')",
        ):
            self.assertRegex(self.call("query", sql=sql), "^400: .*(not authorized|read-only|authorization)")
        endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n"
        self.assertTrue(self.call("query", sql=endless)["isCutShort"])
        self.assertIn("gives this 10 s", self.call("query", sql=endless + " WHERE i < 0"))
        self.assertEqual([path.name for path in self.folder.iterdir()], ["results.db"])
        self.assertEqual((self.folder / "results.db").read_bytes(), before)

    def test_a_cell_leads_to_exactly_its_runs(self):
        (self.folder / "pivot.yaml").write_text(PIVOT)
        subprocess.run([LAB, "run", "pivot.yaml"], cwd=self.folder, check=True, capture_output=True)
        table = next(block for block in self.call("report", experiment="pivot")["blocks"] if block["kind"] == "table")
        where = f"{table['rowRuns'][1]} AND {table['columns'][2]['runs']}"
        (run,) = self.call("runs", experiment="pivot", where=where)["table"]["rows"]
        self.assertEqual(run[1:3], ["br:set=2,number=101,scale=1", "cage-sa"])
        self.assertAlmostEqual(float(run[5]), float(table["rows"][1][2]), places=2)

    def test_searches_are_limited_and_do_not_delay_the_end(self):
        job = job_of(subprocess.check_output([LAB, "generate", "br:set=9,number=101"], text=True), "br.json")
        self.assertIn("at most 300 s", self.call("search", job=job, ticket="a", seconds=301))
        with concurrent.futures.ThreadPoolExecutor() as pool:
            first, _ = (pool.submit(self.call, "search", job=job, ticket=ticket, seconds=300) for ticket in "bc")
            while not all(self.call("progress", ticket=ticket) for ticket in "bc"):
                time.sleep(0.02)
            self.assertIn("running already", self.call("search", job=job, ticket="d", seconds=1))
            self.call("stop", ticket="b")
            self.assertIn("fill", first.result()["headline"])
            self.server.close()

    def test_the_browser_gets_the_token_in_a_private_file(self):
        opener = self.folder / "xdg-open"
        opener.write_text('#!/bin/sh\necho "$1" >opening && mv opening opened\n')
        opener.chmod(0o755)
        server = Server(LAB, self.folder, env={**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"})
        try:
            deadline = time.monotonic() + PATIENCE_S
            while not (self.folder / "opened").exists() and time.monotonic() < deadline:
                time.sleep(0.02)
            link = pathlib.Path((self.folder / "opened").read_text().strip())
            self.assertEqual(re.search('url=([^"]*)', link.read_text())[1], server.address)
            self.assertEqual(link.parent.stat().st_mode & 0o077, 0)
        finally:
            server.close()
        self.assertFalse(link.parent.exists())


unittest.main()
