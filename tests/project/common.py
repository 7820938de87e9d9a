"""What these tests share. The last argument of each is the build folder."""

import re
import subprocess
import sys
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(sys.argv[-1]).resolve()


def run(*command, check=True, **options):
    """A command's standard output."""
    done = subprocess.run(
        [str(word) for word in command], capture_output=True, text=True, **options
    )
    if check and done.returncode != 0:
        raise AssertionError(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def blocks(page):
    """(language, text) of each fenced block in a Markdown file."""
    return re.findall(r"^```(\w+)\n(.*?)^```$", page.read_text(), re.M | re.S)


def main():
    unittest.main(argv=sys.argv[:1])
