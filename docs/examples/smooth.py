"""Smooths noisy data by penalised regression: `basis` is the design matrix, `gram` the penalty."""

import json
import os
from typing import Any
from urllib.request import urlopen

import numpy as np

SERVICE = os.environ.get("SPLINED_URL", "http://localhost:8080")


def splined(operation: str, **fields: Any) -> Any:
    with urlopen(f"{SERVICE}/v1/{operation}", json.dumps(fields).encode()) as response:
        return json.load(response)


def main() -> None:
    random = np.random.default_rng(1)
    x = random.uniform(0, 10, 300)
    y = np.sin(x) + random.normal(0, 0.3, x.size)

    space = {"degree": 3, "size": 40, "domain": [0, 10]}
    design = np.array(splined("basis", space=space, at=x.tolist())["values"])
    roughness = np.array(splined("gram", space=space, order=2)["values"])

    # Each fit minimises |y - f(x)|² + penalty · ∫ f″².
    for penalty in (0, 1, 1000):
        coefficients = np.linalg.solve(design.T @ design + penalty * roughness, design.T @ y)
        error = np.sqrt(np.mean((design @ coefficients - np.sin(x)) ** 2))
        print(f"penalty {penalty:4}: error {error:.3f}")


if __name__ == "__main__":
    main()
