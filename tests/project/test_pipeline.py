"""`splined run` on files, as docs/command-line.md describes it."""

import json
import math
import os
import shlex
import shutil
import tempfile
import unittest
from pathlib import Path

from common import ROOT, blocks, main
from daemon import command

LAYERED = ("0 SECTION 2 HEADER 9 $INSUNITS 70 1 0 SECTION 2 ENTITIES 0 LINE 8 Cut 11 1 21 2 "
           "0 LINE 8 Etch 11 3 0 CIRCLE 8 Drill 40 1 0 TEXT 0 ENDSEC 0 EOF ").replace(" ", "\n")


class Pipeline(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, ROOT)
        os.chdir(folder.name)
        shutil.copy(ROOT / "docs/examples/plate.dxf", ".")
        Path("layered.DXF").write_text(LAYERED)
        Path("log.csv").write_text("Name,Lat,Lon\nAsh,0,0\nElm,2,1\nOak,1,3\n")

    def output(self, words, body=""):
        done = command("run", *shlex.split(words), body=body)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def replies(self, words):
        return [json.loads(line) for line in self.output(words).splitlines()]

    def test_the_manuals_example(self):
        Path("docs").symlink_to(ROOT / "docs")
        (_, text), = blocks(ROOT / "docs/command-line.md")
        self.assertEqual(self.output(text.removeprefix("splined run ")), "")
        hole, outline = self.replies("cut.dxf inspect")
        self.assertAlmostEqual(hole["length"], 14 * math.pi)
        self.assertAlmostEqual(outline["length"], 160 + 22 * math.pi)

    def test_layers_units_and_entities_are_kept(self):
        self.output("layered.DXF layers=cut,drill out.dxf")
        reply, = self.replies("out.dxf")
        self.assertEqual(reply["units"], "in")
        self.assertEqual([(source["type"], source["layer"]) for source in reply["sources"]],
                         [("LINE", "Cut"), ("CIRCLE", "Drill")])

    def test_units_convert_after_either_file(self):
        for words in ("units=mm out.dxf", "out.dxf units=mm"):
            self.output(f"layered.DXF layers=Cut {words}")
            reply, = self.replies("out.dxf")
            self.assertEqual(reply["units"], "mm")
            self.assertEqual(reply["curves"][0]["points"][1], [25.4, 50.8, 0])

    def test_y_is_mirrored_between_svg_and_dxf(self):
        for words, path in (("", "M0 0L1 -2"), ("flip_y=false", "M0 0L1 2")):
            self.assertEqual(self.output(f"layered.DXF layers=Cut - format=svg-path {words}"), path)
        self.output("- format=svg-path out.dxf", body="M0 0L1 2")
        self.assertEqual(self.replies("out.dxf")[0]["curves"][0]["points"][1], [1, -2, 0])

    def test_svg_becomes_dxf_of_the_same_size_and_the_right_way_up(self):
        Path("part.svg").write_text(
            '<svg width="40mm" height="30mm" viewBox="0 0 40 30"><g id="Cut">'
            '<circle cx="10" cy="5" r="4" fill="none" stroke="red"/></g></svg>')
        self.output("part.svg part.dxf")
        reply, = self.replies("part.dxf")
        self.assertEqual((reply["units"], reply["sources"][0]["type"]), ("mm", "CIRCLE"))
        self.assertEqual(reply["sources"][0]["layer"], "Cut")
        for got, want in zip(self.replies("part.dxf inspect")[0]["bounds"]["max"], (14, 29)):
            self.assertAlmostEqual(got, want)
        self.output("part.svg silhouette=true ring.dxf")
        hole, outline = self.replies("ring.dxf inspect")
        self.assertAlmostEqual(hole["length"], 7 * math.pi)
        self.assertAlmostEqual(outline["length"], 9 * math.pi)

    def test_a_step_for_one_curve_runs_on_each(self):
        replies = self.replies("import layered.DXF layers=Cut layers=Etch dimension=2 reverse "
                               "transform matrix=[[2,0,0],[0,1,5]] sample at=0,1")
        self.assertEqual([reply["points"] for reply in replies],
                         [[[2, 7], [0, 5]], [[6, 5], [0, 5]]])

    def test_a_table_gives_points(self):
        reply, = self.replies("log.csv columns=lon,1 interpolate sample count=2")
        self.assertEqual(reply["points"], [[0, 0], [3, 1]])

    def test_a_region_stays_one(self):
        for steps, count in (("contours boolean", 1), ("", 2)):
            document = self.output(f"plate.dxf {steps} export format=svg")
            self.assertEqual(document.count("<path"), count)

    def test_warnings_go_to_standard_error(self):
        done = command("run", "layered.DXF")
        self.assertEqual(done.returncode, 0)
        self.assertNotIn("warnings", json.loads(done.stdout))
        self.assertRegex(done.stderr, r"^splined: layered.DXF: warning: .*TEXT.* \[skipped\]\n$")

    def test_a_files_text_cannot_steer_the_terminal(self):
        Path("odd.dxf").write_text(LAYERED.replace("TEXT", "A\x1b[2J\x9b2J\x7f"), encoding="utf-8")
        message = command("run", "odd.dxf").stderr
        self.assertIn("2J", message)
        self.assertTrue(message.rstrip("\n").isprintable(), message)

    def test_errors_name_their_cause_and_write_nothing(self):
        for words, status, message in (
            ("layered.DXF layers=Mill out.svg", 1, 'layered.DXF: error: There is no layer "Mill"'),
            ("plate.dxf inflate distnce=1 out.svg", 1, 'inflate: error: There is no field "dist'),
            ("plate.dxf inflate distance=1 distance=2 out.svg", 1, "[repeated-field]"),
            ("plate.dxf transform matrix=[1, out.svg", 1, "[not-json]"),
            ("plate.dxf reverse curve={} out.svg", 1, "[conflict]"),
            ("plate.dxf hidden=maybe out.svg", 1, "plate.dxf: error: hidden: This is text"),
            ("plate.dxf export=1 out.svg", 1, 'plate.dxf: error: There is no field "export"'),
            ("plate.dxf batch out.svg", 1, "takes no curves"),
            ("layered.DXF layers=0 out.svg", 1, "[empty]\nsplined: out.svg: error: "),
            ("log.csv out.svg", 1, '"interpolate" or "fit"'),
            ("plate.dxf out.svg --max-body 100", 1, "[body-too-large]"),
            ("missing.dxf out.svg", 1, "cannot read missing.dxf"),
            ("plate.dxf missing/out.svg", 1, "cannot write missing/out.svg"),
            ("plate.dxf /dev/full format=svg", 1, "cannot write /dev/full"),
            ("plate.dxf out.pdf", 2, "the format of out.pdf"),
            ("plate.dxf grow out.svg", 2, '"grow" is no operation'),
            ("plate.dxf out.svg reverse", 2, "comes last"),
            ("units=mm plate.dxf out.svg", 2, "must follow"),
            ("layered.DXF units=mm out.svg units=cm", 2, "both units=mm and units=cm"),
            ("plate.dxf --units=mm out.svg", 2, "no dashes"),
            ("sample count=3", 2, "JSON on standard input"),
        ):
            with self.subTest(words):
                done = command("run", *words.split())
                self.assertIn(message, done.stderr)
                self.assertEqual((done.returncode, done.stdout), (status, ""))
                self.assertEqual(list(Path().glob("out.*")), [])


if __name__ == "__main__":
    main()
