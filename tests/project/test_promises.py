#!/usr/bin/env python3
"""What has been released still holds: names, layouts, flags, replies and error codes.

With --record, adds whatever is new to promises/, and changes nothing that is there.
"""

import json
import re
import sys
import tempfile
import unittest
from pathlib import Path

from common import BUILD, ROOT, main, run

RECORDS = Path(__file__).with_name("promises")
HEADERS = ROOT / "core/include"


def exported():
    library = BUILD / "core/libsplined.so.1"
    return set(re.findall(r" T (spl_\w+)", run("nm", "-D", "--defined-only", library)))


def header_text():
    text = "".join(path.read_text() for path in sorted(HEADERS.glob("splined/*.h")))
    return " ".join(re.sub(r"/\*.*?\*/|^#.*?$", "", text, flags=re.S | re.M).split())


def prototypes():
    """Each function's declaration, without the names of its parameters."""
    found = re.findall(r"SPL_API (?:SPL_MUST_CHECK )?([^;]*?)\( ?([^;]*)\);", header_text())
    unnamed = re.compile(r"(?<=[ *])\w+(?=(\[\d\])?(,|$))")
    return {
        f"{head}({unnamed.sub('', rest)})".replace(" ,", ",").replace(" )", ")")
        for head, rest in found
    }


def layouts():
    """Each enumerator's value, each member's offset, and the size of what callers fill."""
    terms = []
    for kind, name, body in re.findall(r"typedef (enum|struct) (\w+) \{(.*?)\}", header_text()):
        members = re.findall(r"(\w+)(?:\[\d+\])?(?:\) ?\([^)]*\))? ?(?:[,;]|$)", body.strip())
        terms += (
            members
            if kind == "enum"
            else [
                f"sizeof({name})" if member == "reserved" else f"offsetof({name}, {member})"
                for member in members
            ]
        )
    lines = "".join(f'printf("{term} = %zu\\n", (size_t){term});' for term in terms)
    with tempfile.TemporaryDirectory() as folder:
        source = f"#include <splined.h>\n#include <stdio.h>\nint main(void) {{ {lines} }}"
        run("cc", "-x", "c", "-", "-I", HEADERS, "-o", f"{folder}/layouts", input=source)
        return set(run(f"{folder}/layouts").splitlines())


def flags():
    return set(re.findall(r"^ +(--[a-z-]+)", run(BUILD / "splined", "--help"), re.M))


def document():
    return json.loads((ROOT / "api/openapi.json").read_text())


def fields():
    """Each route, and each property and named value of each schema."""
    names = set(document()["paths"])
    for name, schema in document()["components"]["schemas"].items():
        names |= {f"{name} = {value}" for value in schema.get("enum", ())}
        for key, inner in schema.get("properties", {}).items():
            values = inner.get("items", inner).get("enum", ())
            names |= {f"{name}.{key}", *(f"{name}.{key} = {value}" for value in values)}
    return names


LISTS = {"functions": prototypes, "layouts": layouts, "flags": flags, "fields": fields}


def recorded(name):
    path = RECORDS / name
    return path.read_text().splitlines() if path.exists() else []


def answer(operation, request):
    reply = json.loads(
        run(BUILD / "splined", "run", operation, input=json.dumps(request), check=False)
    )
    return without_prose(reply)


def without_prose(value):
    if isinstance(value, dict):
        return {key: without_prose(item) for key, item in value.items() if key != "detail"}
    return [without_prose(item) for item in value] if isinstance(value, list) else value


def still_holds(got, want):
    """A reply may gain members, and its numbers may round differently."""
    if isinstance(want, dict):
        return isinstance(got, dict) and all(
            key in got and still_holds(got[key], want[key]) for key in want
        )
    if isinstance(want, list):
        return isinstance(got, list) and len(got) == len(want) and all(map(still_holds, got, want))
    if isinstance(want, (int, float)) and isinstance(got, (int, float)):
        return abs(got - want) <= 1e-9 * max(1, abs(want))
    return got == want


def record():
    for name, find in LISTS.items():
        lines = sorted({*recorded(f"{name}.txt"), *find()})
        (RECORDS / f"{name}.txt").write_text("".join(f"{line}\n" for line in lines))
    cases = [json.loads(line) for line in recorded("replies.jsonl")]
    exemplified = {case["op"] for case in cases if case.get("example")}
    for path, route in document()["paths"].items():
        name = path.removeprefix("/v1/")
        if "post" in route and name not in exemplified:
            request = route["post"]["requestBody"]["content"]["application/json"]["example"]
            cases.append({"op": name, "example": True, "request": request})
    for case in cases:
        case.setdefault("reply", answer(case["op"], case["request"]))
    lines = (json.dumps(case, separators=(",", ":"), ensure_ascii=False) for case in cases)
    (RECORDS / "replies.jsonl").write_text("".join(f"{line}\n" for line in lines))


class Promises(unittest.TestCase):
    maxDiff = None

    def test_names_are_as_recorded(self):
        for name, find in LISTS.items():
            if name == "layouts" and sys.maxsize < 2**32:
                continue  # The record is of 64-bit layouts.
            with self.subTest(name):
                self.assertEqual(set(recorded(f"{name}.txt")), find())

    def test_the_library_exports_its_headers_functions_and_no_more(self):
        self.assertEqual(exported(), {re.search(r"(\w+)\(", line)[1] for line in prototypes()})

    def test_replies_are_as_recorded(self):
        cases = [json.loads(line) for line in recorded("replies.jsonl")]
        for case in cases:
            with self.subTest(case["op"], request=case["request"]):
                reply = answer(case["op"], case["request"])
                self.assertTrue(still_holds(reply, case["reply"]), reply)
        self.assertEqual(
            {f"/v1/{case['op']}" for case in cases if "code" not in case["reply"]},
            {path for path, route in document()["paths"].items() if "post" in route},
        )


if __name__ == "__main__":
    record() if "--record" in sys.argv else main()
