"""The library inside a Python process: threads, memory, forks, signals and old CPUs."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from parallellp import Model, linprog

# SOLVES=100000 makes a longer test of it.
SOLVES = int(os.environ.get("SOLVES", 6400))


def solve_knapsack(seed):
    """Ten items and one row, for which the greedy answer is the optimum."""
    worth, weight = 1 + np.random.default_rng(seed).random((2, 10))
    order = np.argsort(-worth / weight)
    taken = np.clip((7 - np.cumsum(weight[order])) / weight[order] + 1, 0, 1)
    result = linprog(-worth, [weight], [7], bounds=(0, 1), options={"presolve": seed % 2 == 0})
    assert abs(result.fun + taken @ worth[order]) < 1e-9
    return result.fun


def resident_bytes():
    with open("/proc/self/statm") as sizes:
        return int(sizes.read().split()[1]) * os.sysconf("SC_PAGESIZE")


def test_many_solves_from_eight_threads_are_right_and_memory_stays_level():
    def solve_share(first):
        for seed in range(first, first + SOLVES // 32):
            solve_knapsack(seed)
        return resident_bytes()

    with ThreadPoolExecutor(8) as pool:
        quarters = [max(pool.map(solve_share, range(start, start + SOLVES // 4, SOLVES // 32)))
                    for start in range(0, SOLVES, SOLVES // 4)]
    print("resident MiB after each quarter:", [size >> 20 for size in quarters])
    assert quarters[3] - quarters[1] < 8 << 20


def test_solves_at_once_give_the_bits_of_plp(qap):
    path, expected = qap
    with ThreadPoolExecutor(8) as pool:
        for result in pool.map(lambda _: Model.read(path).solve(crossover=False), range(8)):
            assert result.x.tolist() == expected["columns"]["value"]


def test_python_runs_during_a_solve_and_can_cancel_it(generate):
    model, begun = Model.read(generate("qap", 12)), threading.Event()
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(model.solve, progress=lambda it: begun.set())
        assert begun.wait(60)
        with pytest.raises(ValueError, match="in use"):
            model.set_costs(0, 1)
        model.cancel()
        assert solving.result().status == "interrupted"


def test_ctrl_c_stops_a_solve_and_leaves_the_model_usable(generate):
    """The simplex method alone calls no Python, and would take hours on this model."""
    model = Model.read(generate("qap", 20))
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
            model.solve(method="simplex")
    finally:
        signal.signal(signal.SIGINT, earlier)
    assert model.solve(time_limit=0).status == "time_limit"


def solve_many(first):
    return [solve_knapsack(seed) for seed in range(first, first + 400)]


def test_forked_workers_solve(workshop, monkeypatch):
    monkeypatch.delattr(os, "memfd_create", raising=False)  # As in conda's Python.
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(solve_many, [0, 0]).get(120) == [solve_many(0)] * 2
        assert pool.apply_async(Model.solve, [workshop]).get(120).objective == 1600


def check_inheritance(model, infeasible, generations):
    if generations > 1:
        assert ends_well(check_inheritance, model, infeasible, generations - 1)
    result = model.solve(presolve=False)
    assert (result.objective, result.iterations, result.pivots) == (1600, 0, 0)
    assert infeasible.conflict.rows == [(model.row_index("oak"), "upper")]
    model.remove_rows("oak")


def ends_well(target, *arguments):
    child = multiprocessing.get_context("fork").Process(target=target, args=arguments)
    child.start()
    child.join(120)
    return child.exitcode == 0


def test_a_forked_process_inherits_a_model_with_its_basis_and_an_unread_conflict(workshop):
    workshop.solve()
    workshop.set_column_bounds("tables", lower=25)
    infeasible = workshop.solve()
    workshop.set_column_bounds("tables", lower=0)
    assert ends_well(check_inheritance, workshop, infeasible, 2)
    assert workshop.solve().objective == 1600


def test_a_fork_disturbs_no_thread_that_uses_a_model(generate):
    model, is_done = Model.read(generate("qap", 6)), threading.Event()
    optimum = model.solve().objective

    def edit_and_solve():
        while not is_done.is_set():
            model.remove_rows(model.add_rows(np.ones((1, model.shape[1]))))
            assert model.solve(threads=1).objective == pytest.approx(optimum)

    def solve():
        assert model.solve(threads=1).objective == pytest.approx(optimum)

    with ThreadPoolExecutor(1) as pool:
        editing = pool.submit(edit_and_solve)
        endings = [ends_well(solve) for _ in range(10)]
        is_done.set()
        editing.result()
    assert all(endings)


def run_hiding(features, code, *arguments):
    environment = {**os.environ, "GLIBC_TUNABLES": f"glibc.cpu.hwcaps={features}"}
    return subprocess.run([sys.executable, "-c", code, *arguments], env=environment, capture_output=True, text=True)


def test_the_build_for_avx2_gives_the_same_bits(qap):
    code = "import parallellp, sys; print(parallellp.Model.read(sys.argv[1]).solve(crossover=False).x.tolist())"
    assert run_hiding("-AVX512F", code, qap[0]).stdout.strip() == str([*map(float, qap[1]["columns"]["value"])])


def test_an_old_cpu_is_told():
    python = ["qemu-x86_64", "-cpu", "Nehalem", sys.executable]
    # A setting for the host's own CPU would make NumPy's BLAS crash before the library is reached.
    environment = {name: value for name, value in os.environ.items() if name != "OPENBLAS_CORETYPE"}
    code = "import parallellp; parallellp.Model()"
    outcome = subprocess.run([*python, "-c", code], env=environment, capture_output=True, text=True)
    assert outcome.returncode == 1 and "SolverError: this CPU is too old" in outcome.stderr
