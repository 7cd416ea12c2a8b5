#!/usr/bin/env python3
"""Breaks pages on purpose, to show that follow.py and links.py can fail. Usage: broken_pages.py PROGRAM"""

import sys
import tempfile
import unittest
from pathlib import Path

from follow import BrokenPage, follow
from links import broken_links
from pages import ROOT

PROGRAM = Path(sys.argv[1]).absolute()


class BrokenPages(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.page = Path(scratch.name) / "page.md"

    def test_each_break_of_a_tutorial_is_found(self) -> None:
        tutorial, slow_step, _ = (ROOT / "docs/verifier/tutorial.md").read_text().partition("\n## 5. ")
        self.assertTrue(slow_step)
        self.page.write_text(tutorial)
        follow(self.page, PROGRAM)
        for good, bad, complaint in [
            ("--expect-pattern", "--expected", "exited with 2, not 0"),
            ("{g[0], r}", "{r, g[0]}", "exited with 1, not 0"),
            ("s/1343/1099/", "s/1343/1299/", "exited with 0, not 1"),
            ("> short.v", "> short.v; exit 1", "exited with 1, not 0"),
            ("diagnosis, lanes_swapped", "diagnosis, lane_stuck", "the output lacks"),
            ("n150x6-l03: PASS\n", "not checked: ...\nn150x6-l03: PASS\n", "another order"),
            ("```sh", "```shell", "not a file, commands or their output"),
            (tutorial, "# Only prose\n", "nothing to run"),
        ]:
            with self.subTest(bad):
                self.page.write_text(tutorial.replace(good, bad, 1))
                with self.assertRaisesRegex(BrokenPage, complaint):
                    follow(self.page, PROGRAM)

    def test_each_broken_link_is_found(self) -> None:
        good = "# 1. The `pd_core`'s ports\n## Twice\n## Twice\n```sh\n# comment [a](code.md)\n```\n`[a](code.md)`\n"
        good += "[a](page.md) [a](#1-the-pd_cores-ports) [a](page.md#twice-1) [a](https://example.com/gone.md)\n"
        self.page.write_text(good)
        self.assertEqual(list(broken_links(self.page)), [])
        for bad in [
            "[a](gone.md)",
            "[`a`](page.md#gone)",
            "[a](#comment)",
            "[a](#twice-2)",
            "![](gone.png)",
            '<img src="gone.png">',
            "[a]: gone.md",
            f"[a]({self.page})",
        ]:
            with self.subTest(bad):
                self.page.write_text(good + bad)
                self.assertRegex("\n".join(broken_links(self.page)), r"^\S+page.md:9: no such [^\n]+$")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1], buffer=True)
