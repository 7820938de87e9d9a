"""A folder includes only from itself and from those before it in docs/architecture.md."""

import re
import unittest

from common import ROOT, main


def documented_folders(section):
    text = (ROOT / "docs/architecture.md").read_text().split(f"## {section}\n")[1].split("\n## ")[0]
    return re.findall(r"^\| `(\w+)` \|", text, re.M)


class Layers(unittest.TestCase):
    def check(self, source, layers):
        self.assertCountEqual(layers, [path.name for path in source.iterdir() if path.is_dir()])
        for rank, layer in enumerate(layers):
            for path in (source / layer).iterdir():
                used = set(re.findall(r'#include "(\w+)/', path.read_text()))
                self.assertLessEqual(used, set(layers[: rank + 1]), path)

    def test_core(self):
        self.check(ROOT / "core/src", documented_folders("The core"))

    def test_api(self):
        self.check(ROOT / "api/src", documented_folders("The API layer"))


if __name__ == "__main__":
    main()
