"""Runs the Google Benchmark program of tests/bench, and sets its figures beside their baselines."""

import json
import subprocess
from typing import Any

from private_calc import EXTENSION

from .report import TARGET_HEADINGS, against, print_table, rounded

PROGRAM = EXTENSION.parent / "tests" / "bench" / "sa_bench"
MEGABYTE = 1e6


def run(pattern: str) -> dict[str, dict[str, Any]]:
    """The median of five repetitions of each benchmark, by name. They are interleaved, so drift hits all alike."""
    output = subprocess.check_output([PROGRAM, f"--benchmark_filter={pattern}", "--benchmark_format=json",
                                      "--benchmark_repetitions=5", "--benchmark_enable_random_interleaving=true"])
    results = json.loads(output)["benchmarks"]
    for result in results:
        if result.get("error_occurred"):
            raise RuntimeError(f"{result['name']}: {result['error_message']}")
    results.sort(key=lambda result: (result["family_index"], result["per_family_instance_index"]))
    return {result["run_name"].split("/min_time")[0].removesuffix("/manual_time"): result
            for result in results if result.get("aggregate_name") == "median"}


def frames() -> None:
    results = run("^(bareEigen|cellsToForces|inextensibleCellsToForces|loadChanged)/")
    times = {name: result["real_time"] for name, result in results.items()}
    sizes = {"20×50": "20/50/0", "50×100": "50/100/0", "160×320": "160/320/0", "space 10×10×20": "10/20/1"}
    rows = [against(f"Cells to end forces, {label}", times[f"cellsToForces/{size}"], times[f"bareEigen/{size}"], target)
            for (label, size), target in zip(sizes.items(), (2, 1.5, 1, 1))]
    rows.append(against("Only a load changed, 50×100", times["loadChanged/50/100/0"],
                        times["bareEigen/50/100/0"], 0.35))
    rows += [against(f"Inextensible against extensible, {label}", times[f"inextensibleCellsToForces/{size}"],
                     times[f"cellsToForces/{size}"], 3) for label, size in list(sizes.items())[:2]]
    rows += [against(f"Peak memory against the factor's, {label}",
                     results[f"cellsToForces/{size}"]["peakBytes"] / MEGABYTE,
                     results[f"bareEigen/{size}"]["factorBytes"] / MEGABYTE, 3, "MB")
             for label, size in list(sizes.items())[2:]]
    print_table(TARGET_HEADINGS, rows)
    for label, size in list(sizes.items())[:2]:
        print(f"The top left node of the {label} frame sways {results[f'cellsToForces/{size}']['sway']:.10f}.\n")


def moving_loads() -> None:
    results = run("^(train|pattern)")
    times = {name: result["real_time"] for name, result in results.items()}
    envelope = times["trainEnvelope/spans:10/axles:12"]
    print_table(TARGET_HEADINGS, [
        against("12 axles on 10 spans, against 1,000 full solves", envelope,
                times["trainAt1000Positions/refactorise:1"], 0.01),
        against("The same, against 1,000 solves with one factorisation", envelope,
                times["trainAt1000Positions/refactorise:0"], 0.01),
        against("Pattern envelope, 256 spans against 32", times["patternEnvelope/spans:256"],
                times["patternEnvelope/spans:32"], 64)])


def growth() -> None:
    results = run("^grow/")
    rows = []
    for name, small in results.items():
        if name.endswith("/1"):
            large = results[name + "0"]
            rows.append((name.split("/")[1], f"{rounded(small['real_time'])} ms", f"{rounded(large['real_time'])} ms",
                         *(f"{large[key] / small[key]:.0f}×" for key in ("real_time", "cachedBytes", "cells"))))
    print_table(("Job", "Usual size", "Ten times", "Time", "Memory kept", "Cells in and out"), rows)
