#!/usr/bin/env python3
"""Runs paneldrive.core through FuseSoC."""

import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

USER_CORE = """CAPI=2:
name: "::user:0"
filesets:
  rtl:
    file_type: verilogSource
    files: [xga_core.v]
    depend: [">=::paneldrive:0.1"]
targets:
  default:
    filesets: [rtl]
    toplevel: xga_core
    flow: sim
    flow_options: {tool: icarus}
"""


class FuseSoc(unittest.TestCase):
    def setUp(self) -> None:
        # A copy, so that FuseSoC finds no other core, such as an export in a build folder.
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.library = self.folder / "library"
        for part in ("rtl", "tests/rtl"):
            shutil.copytree(ROOT / part, self.library / part)
        shutil.copy(ROOT / "paneldrive.core", self.library)
        (self.folder / "fusesoc.conf").write_text("[main]\ncache_root = cache\n")

    def fusesoc(self, *arguments: str, status: int = 0) -> str:
        command = ["fusesoc", "--config", "fusesoc.conf", "--cores-root", "library", "run", *arguments]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        self.assertNotIn("deprecated", done.stdout + done.stderr)
        return done.stdout + done.stderr

    def test_it_lists_all_the_rtl_and_has_the_projects_version(self) -> None:
        core = (ROOT / "paneldrive.core").read_text()
        listed = set(re.findall(r"- (rtl/\S+)", core))
        # These make sense only in a top that `build` or `export` writes.
        patterns = ("phy/generic/pd_generic_*.v", "board/pd_board_demo.v", "bus/*.v", "export/*.v")
        unlisted = {path for pattern in patterns for path in ROOT.glob(f"rtl/{pattern}")}
        self.assertEqual({ROOT / name for name in listed}, set(ROOT.glob("rtl/**/*.v")) - unlisted)
        version = re.findall(r"paneldrive VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
        self.assertIn(f'"::paneldrive:{version}"', core)

    def test_lint_passes_and_can_fail(self) -> None:
        self.fusesoc("--target", "lint", "paneldrive")
        broken = self.library / "rtl/pd_sync.v"
        broken.write_text(broken.read_text().replace("endmodule", "wire spare;\nendmodule"))
        self.assertIn("spare", self.fusesoc("--target", "lint", "paneldrive", status=1))

    def test_sim_passes(self) -> None:
        self.assertIn("\nPASS\n", self.fusesoc("--target", "sim", "paneldrive"))

    def test_a_users_core_can_depend_on_it(self) -> None:
        (self.library / "tests/rtl/user.core").write_text(USER_CORE)
        self.fusesoc("--build", "user")
        self.fusesoc("--setup", "--flag", "paneldrive_ecp5", "user")
        staged = {path.name for path in (self.folder / "build").rglob("pd_*_pll.v")}
        self.assertEqual(staged, {"pd_ecp5_pll.v"})


if __name__ == "__main__":
    unittest.main()
