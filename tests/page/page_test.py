"""The page in a browser, as a user would use it: `page_test.py LAB`. Buttons and links are worked by keyboard."""

import json
import pathlib
import shlex
import subprocess
import sys
import tempfile
import time
import unittest

from browser import PATIENCE_S, Browser, Server

LAB = sys.argv.pop(1)
ROOT = pathlib.Path(__file__).parents[2]
MARKUP = "<img src=x onerror=top.hacked=1></script>"
EXPERIMENT = """
name: duel
instances: [{generator: br, set: 1, number: [101, 102, 103]}]
solvers: [{solver: auto}, {solver: cage-sa}]
budget: {evaluations: 5}
"""


class Page(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = pathlib.Path(scratch.name)
        cls.server = Server(LAB, cls.folder, "--no-open")
        cls.addClassCleanup(cls.server.close)
        cls.page = Browser(cls.folder)
        cls.addClassCleanup(cls.page.close)

    def setUp(self):
        self.page.open(self.server.address)

    def tearDown(self):
        self.assertEqual(self.page.faults, [])

    def downloaded(self, name):
        path, deadline = self.folder / "downloads" / name, time.monotonic() + PATIENCE_S
        while not path.exists() and time.monotonic() < deadline:
            time.sleep(0.02)
        return path

    def see_plan(self, headline):
        self.page.see("#outcome:not(.stale) #headline", headline)
        self.page.see("#search", "Search longer")

    def viewer_text(self):
        return self.page.wait("document.querySelector('#viewer iframe:only-child').contentDocument.body.innerText")

    def test_a_wrong_total_is_shown_and_an_edit_mends_it(self):
        self.page.drop("list.csv", f"Item,L (cm),W (cm),H (cm),Qty\n{MARKUP},60,40,30,20\nb,50,40,30,3\nTotal,,,,24\n")
        self.page.see("#messages", "Choose a container")
        self.page.choose("#named", "20ft")
        self.see_plan("23 of 23 items")
        self.page.see("#messages .warning", "24")
        self.page.focus("#sheet-items-2-4")
        self.page.press("ArrowDown")
        self.page.send("Input.insertText", text="4")
        self.page.press("Enter")
        self.see_plan("24 of 24 items")
        self.assertNotIn("24", self.page.text("#messages"))
        self.page.wait(
            "document.querySelector('#viewer iframe:only-child').contentDocument.querySelector('td').tagName"
        )
        self.assertIn(MARKUP, self.viewer_text())
        self.assertIsNone(self.page.value("window.hacked"))

        self.page.activate("button", "Download this list")
        words = shlex.split(self.page.text("#command"))
        folder = self.downloaded("list-edited.csv").parent
        self.assertIn("24 of 24 items", subprocess.check_output([LAB, *words[1:]], cwd=folder, text=True))

    def test_two_counts_get_a_question_and_the_job_can_be_saved(self):
        self.page.paste("#paste-items", "Item\tL\tW\tH\tQty\tQty promised\nA\t60\t40\t30\t2\t5\n")
        self.page.choose("#named", "(size)")
        self.page.type("#size", "120x80x60")
        self.page.see("#command", "120x80x60")
        self.page.see("th .error", "Qty promised")
        self.assertIsNone(self.page.text("#outcome"))
        self.page.activate("th button", "Use as quantity")
        self.see_plan("5 of 5 items")
        self.page.activate("#save-job")
        saved = self.downloaded("pasted-items.job.json")
        self.page.open(self.server.address)
        self.page.upload("#file-items", saved)
        self.see_plan("5 of 5 items")
        self.assertEqual(self.page.value("document.getElementById('size').value"), "120x80x60")

    def test_a_message_offers_its_flag_as_a_button(self):
        self.page.drop("list.csv", "Item,L (cm),W (cm),H (cm)\na,60,40,30\nb,50,#N/A,30\n")
        self.page.choose("#named", "epal")
        self.page.see("#command", "epal")
        self.page.see("tr.faulty", "3")
        self.page.activate("#messages button", "skip lines 3")
        self.see_plan("1 of 1 item")

    def test_a_cut_list_with_its_stock_a_rule_and_a_unit(self):
        self.page.drop("parts.csv", "Part,Length (mm),Width (mm),Qty\nside,500,500,2\nplank,3000,10,1\n")
        self.page.choose("#named", "(list)")
        self.page.paste("#paste-containers", "Board\tLength (mm)\tWidth (mm)\nply\t1000\t500\n")
        self.see_plan("2 of 3 items packed in 1 sheet")
        self.page.see("#left-out", "plank")
        self.assertIsNone(self.page.text("#flag-axles"))
        self.page.type("#flag-kerf", "3")
        self.see_plan("in 2 sheets")
        self.page.focus("#flag-guillotine")
        self.page.press(" ")
        self.page.see("#downloads a", "Offcuts")
        self.page.choose("#sheet-containers-unit-1", "cm")
        self.see_plan("3 of 3 items packed in 1 sheet")
        self.page.activate("#downloads a", "JSON")
        self.assertEqual(len(json.loads(self.downloaded("parts-plan.json").read_text())["bins"]), 1)

    def test_a_workbook_keeps_its_containers_after_an_edit(self):
        self.page.upload("#file-items", ROOT / "tests/fixtures/order.xlsx")
        self.page.see("#sheet-containers table")
        self.page.see("#search", "Search longer")
        before = self.page.text("#headline").split(" packed")[0]
        self.page.type("#sheet-items tbody input", "renamed")
        self.page.see("#command", "order-edited.csv --containers order.xlsx")
        self.see_plan(before)

    def test_every_example_gives_a_plan_and_a_search_stops(self):
        for index, example in enumerate(json.loads((ROOT / "examples/jobs.json").read_text())):
            self.page.choose("#examples", str(index))
            self.page.see("#sheet-items h2", example["items"])
            self.see_plan("packed")
        self.page.drop("br.json", subprocess.check_output([LAB, "generate", "br:set=9,number=101"], text=True))
        self.see_plan("(bound")
        self.page.activate("#search")
        self.page.see("#progress", "Searching for")
        self.page.activate("#search", "Stop")
        self.see_plan("fill")

    def test_from_a_report_to_the_run_that_a_solver_lost(self):
        self.page.activate("nav a", "Results")
        self.page.see("#results", "There are none yet")
        (self.folder / "duel.yaml").write_text(EXPERIMENT)
        subprocess.run([LAB, "run", "duel.yaml"], cwd=self.folder, check=True, capture_output=True)
        self.page.see("#results td", "6 of 6 runs")
        self.page.activate("#results a", "duel")
        self.page.activate("figure a", "cage-sa")
        self.page.see("h1", "3 runs of duel")
        self.page.activate("a", "Largest losses first")
        self.page.see("a", "In the experiment's order")
        self.page.activate("tbody a")
        self.page.see("h3", "cage-sa, objective")
        self.page.activate("a", "Compare with another run")
        self.page.focus("tbody input:not(:checked)")
        self.page.press(" ")
        self.page.activate("button", "Compare the two")
        self.page.see("h3", "auto, objective")
        for frame in range(2):
            self.page.wait(f"!!frames[{frame}].document.querySelector('.manifest')")
        self.page.wait("document.querySelector('figure img').naturalWidth")

        self.page.activate("nav a", "SQL")
        self.page.type("#statement", "SELECT solver, count(*) AS runs FROM planned_runs GROUP BY 1")
        self.page.activate("button", "Download CSV")
        self.assertEqual(self.downloaded("query.csv").read_text().split(), ["solver,runs", "auto,3", "cage-sa,3"])


unittest.main()
