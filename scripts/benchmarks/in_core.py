"""Runs the Google Benchmark program of tests/bench, and sets its figures beside their baselines."""

import json
import os
import subprocess
from typing import Any

from private_calc import EXTENSION

from .report import TARGET_HEADINGS, against, print_table, rounded

PROGRAM = EXTENSION.parent / "tests" / "bench" / "sa_bench"
MEGABYTE = 1e6

# The benchmarks' arguments for each frame, and the largest ratio to CHOLMOD's time.
LARGE_FRAMES = [("Plane 50×100", "50/100/0", 0.5), ("Plane 160×320", "160/320/0", 0.5),
                ("Space 10×10×20", "10/20/1", 1), ("Space 20×20×30", "20/30/1", 1)]

EVERYDAY_JOBS = [
    ("`EXTREMES` under pattern loading, space 3×3×5, against `ENDS`",
     "patternedFrameTable/extremes:1", "patternedFrameTable/extremes:0", 5),
    ("16 second-order combinations, space 5×4×8, against first order",
     "officeSpaceExtremes/secondOrder", "officeSpaceExtremes/firstOrder", 10),
    ("One second-order combination, plane 20×40, against first order",
     "officePlaneSway/secondOrder", "officePlaneSway/firstOrder", 6),
    ("Buckling of that frame, against statics", "officePlaneBuckling", "officePlaneSway/firstOrder", 6),
    ("40 axles on haunched spans, against prismatic ones",
     "fortyAxles/haunched:1/uneven:0", "fortyAxles/haunched:0/uneven:0", 5)]


def run(pattern: str) -> dict[str, dict[str, Any]]:
    """The median of five repetitions of each benchmark, by name. They are interleaved, so drift hits all alike."""
    # OpenBLAS is left to choose its own kernels. CHOLMOD's OpenMP threads would only slow it down.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}
    output = subprocess.check_output(
        [PROGRAM, f"--benchmark_filter={pattern}", "--benchmark_format=json", "--benchmark_min_time=0.2",
         "--benchmark_repetitions=5", "--benchmark_enable_random_interleaving=true"],
        env=environment | {"OMP_THREAD_LIMIT": "1"})
    results = json.loads(output)["benchmarks"]
    for result in results:
        if result.get("error_occurred"):
            raise RuntimeError(f"{result['name']}: {result['error_message']}")
    results.sort(key=lambda result: (result["family_index"], result["per_family_instance_index"]))
    return {result["run_name"].split("/min_time")[0].removesuffix("/manual_time").removesuffix("/real_time"): result
            for result in results if result.get("aggregate_name") == "median"}


def times_of(results: dict[str, dict[str, Any]]) -> dict[str, float]:
    return {name: result["real_time"] for name, result in results.items()}


def everyday_jobs() -> None:
    names = sorted({name for _, job, baseline, _ in EVERYDAY_JOBS for name in (job, baseline)})
    times = times_of(run(f"^({'|'.join(names)})(/|$)"))
    print_table(TARGET_HEADINGS, [against(work, times[job], times[baseline], target)
                                  for work, job, baseline, target in EVERYDAY_JOBS])


def frames() -> None:
    results = run("^(bare|cellsToForces|inextensibleCellsToForces|loadChanged|envelopeOfCombinations)")
    times = times_of(results)
    print_table((*TARGET_HEADINGS, "Ratio on one thread"), [
        (*against(label, times[f"cellsToForces/{size}"], times[f"bareCholmod/{size}"], target),
         f"{times[f'cellsToForcesOnOneThread/{size}'] / times[f'bareCholmod/{size}']:.2g}")
        for label, size, target in LARGE_FRAMES])
    print(f"OpenBLAS ran its {results['bareCholmod/50/100/0']['label']} kernels, and the core its "
          f"{results['cellsToForces/50/100/0']['label']} ones.\n")
    print_table(("Frame", "Peak memory", "CHOLMOD's factor alone"), [
        (label, *(f"{rounded(results[f'{name}/{size}'][key] / MEGABYTE)} MB"
                  for name, key in (("cellsToForces", "peakBytes"), ("bareCholmod", "factorBytes"))))
        for label, size, _ in LARGE_FRAMES])

    sizes = {"20×50": "20/50/0", "50×100": "50/100/0"}
    print_table(TARGET_HEADINGS, [
        against("Cells to end forces, 20×50, against Eigen", times["cellsToForces/20/50/0"],
                times["bareEigen/20/50/0"], 2),
        against("Only a load changed, 50×100, against Eigen", times["loadChanged/50/100/0"],
                times["bareEigen/50/100/0"], 0.35),
        *(against(f"Inextensible against extensible, {label}", times[f"inextensibleCellsToForces/{size}"],
                  times[f"cellsToForces/{size}"], 3) for label, size in sizes.items()),
        against("Solving 16 combinations, 50×100, against one thread", times["envelopeOfCombinations/oneThread:0"],
                times["envelopeOfCombinations/oneThread:1"], 1)])
    for label, size in sizes.items():
        print(f"The top left node of the {label} frame sways {results[f'cellsToForces/{size}']['sway']:.10f}.\n")


def moving_loads() -> None:
    times = times_of(run("^(trainEnvelope/spans:10/axles:12|trainAt1000Positions|patternEnvelope/spans:(32|256))(/|$)"))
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
