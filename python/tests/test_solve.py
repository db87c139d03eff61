"""Where ACE has a say, what is asserted here is what PyCSP3 2.6.1 gives with it."""

from models import ENDLESS, PERMUTATIONS, RULER


def test_one_solution(script):
    outputs = script.run(
        PERMUTATIONS,
        """
        assert status() is None
        assert solve() is SAT and status() is SAT and n_solutions() == 1 and bound() is None
        assert sorted(values(x)) == [0, 1, 2]
        assert x.values == list(values(x)) == [v.value for v in x] == [value(v) for v in x] == solution().values
        assert [v.id for v in solution().variables] == ["x[0]", "x[1]", "x[2]"]
        assert "<list> x[] </list>" in str(solution())
        """,
    )
    assert outputs == ("", "")
    assert sorted(path.name for path in script.folder.iterdir()) == ["model.py", "model.xml"]


def test_several_solutions(script):
    script.run(
        PERMUTATIONS,
        """
        assert solve(sols=ALL) is SAT and n_solutions() == 6
        assert sorted(tuple(values(x, sol=i)) for i in range(6)) == list(permutations(range(3)))
        assert list(values(x)) == list(values(x, sol=5)) == x.values
        for asked, found in (1, 1), (4, 4), (9, 6):
            assert solve(sols=asked) is SAT and n_solutions() == len(x[0].values) == found
        assert solve(count=True) is SAT and n_solutions() == 6 and solution() is None
        """,
    )


def test_with_an_objective_the_solutions_are_the_improvements(script):
    _, stderr = script.run(
        RULER,
        """
        assert solve() is OPTIMUM and bound() == 25 and x[-1].values == [25] and n_solutions() is None
        assert str(solution()).startswith('<instantiation type="optimum" cost="25">')
        assert solve(sols=ALL, strategy="mac") is OPTIMUM and bound() == 25
        costs = x[-1].values
        assert len(costs) > 2 and costs == sorted(set(costs), reverse=True) and costs[-1] == 25
        for n in 1, 2:
            assert solve(sols=n, strategy="mac") is SAT and x[-1].values == costs[:n] and bound() == costs[n - 1]
        """,
    )
    assert stderr == ""


def test_holes_and_unused_variables_multiply_no_solution(script):
    script.run("""
        x = VarArray(size=[2, 2], dom=lambda i, j: range(3) if i + j > 0 else None)
        y = VarArray(size=3, dom=lambda i: range(i + 4) if i != 1 else None)
        free = Var(dom=range(5, 7))
        satisfy(AllDifferent(x))
        assert solve(sols=ALL) is SAT and n_solutions() == 6
        assert x.values[0][0] is None and y.values[1] is None and solution().values[0] == "*"
        assert sorted(values(x)) == [0, 1, 2] and value(free) in (5, 6)
        for how in dict(count=True), dict(options="--count"), dict(options="--all"), dict(options="--solutions 99"):
            assert solve(**how) is SAT and n_solutions() == 6
        assert solve(count=True, skip_unused=False) is SAT and n_solutions() > 6
        """)


def test_symbols_and_negative_costs(script):
    script.run("""
        s = VarArray(size=2, dom={"ox", "b", "c"})
        satisfy(s[0] != s[1], s[0] == "ox")
        assert solve(sols=ALL) is SAT and sorted(s[1].values) == ["b", "c"] and s[0].value == "ox"
        clear()
        x = VarArray(size=2, dom=range(-4, 5))
        satisfy(abs(x[0] * x[1]) + Maximum(x) <= 3)
        minimize(x[0] + 2 * x[1])
        assert solve() is OPTIMUM
        assert bound() == min(a + 2 * b for a in range(-4, 5) for b in range(-4, 5) if abs(a * b) + max(a, b) <= 3) < 0
        """)


def test_the_model_changes_between_calls(script):
    script.run(
        PERMUTATIONS,
        """
        assert solve() is SAT
        satisfy(x[0] == x[1])
        assert solve(sols=ALL) is UNSAT and status() is UNSAT and solution() is None and n_solutions() is None
        unpost()
        satisfy(x[0] == 2)
        assert solve(sols=ALL) is SAT and x[0].values == [2, 2]
        clear()
        x = VarArray(size=2, dom=range(7, 9))
        satisfy(x[0] > x[1])
        assert solve(filename="other") is SAT and x.values == [8, 7]
        """,
    )
    assert (script.folder / "other.xml").exists()


def test_a_run_that_is_cut_short(script):
    script.run(
        ENDLESS,
        """
        assert solve(timeout="1ns") is UNKNOWN and solution() is None and bound() is None and n_solutions() is None
        assert solve(timeout=2, strategy="mac") is SAT and bound() == 39 == max(x.values)
        """,
    )


def test_keywords_are_flags(script):
    _, stderr = script.run(
        PERMUTATIONS,
        """
        from pathlib import Path
        assert solve(timeout=60.5, strategy="msac3", threads=2, learn=True, normalize=False, seed=None) is SAT
        assert solve(verbose=None, options=None) is SAT
        assert solve(sac_budget=0, without=["presolve", "dives"], options="--order dom --memory-limit 1G") is SAT
        Path("a hint.json").write_text('{"x": [1, 2, 0]}')
        assert solve(hint=Path("a hint.json"), verbose=False) is SAT and x.values == [1, 2, 0]
        """,
    )
    assert stderr == ""


def test_errors_are_exceptions_with_our_message(script):
    _, stderr = script.run(
        PERMUTATIONS,
        """
        import pytest
        assert solve() is SAT
        for options, error, message in [
            (dict(strategy="msca3"), OptionError, 'invalid strategy "msca3".*did you mean "msac3"'),
            (dict(timout=1), OptionError, "did you mean --timeout"),
            (dict(sols=0), OptionError, "invalid solutions"),
            (dict(threads="many"), OptionError, "threads"),
            (dict(extraction=True), OptionError, "explain"),
            (dict(solver=ACE), OptionError, "pycsp3.solve"),
            (dict(without=[1]), OptionError, 'invalid without "1"'),
            (dict(hint="absent"), GosacError, "^model.xml: .*absent"),
            (dict(hint={"x": 1}), GosacError, "{'x': 1}: no such file"),
            (dict(max_variables=2), UnsupportedError, "--max-variables"),
        ]:
            with pytest.raises(error, match=message):
                solve(**options)
            assert status() is None
        clear()
        with pytest.raises(GosacError, match="no variable"):
            solve()
        y = Var(dom=range(4_000_000_000_000))
        satisfy(y * y * y == 8)
        with pytest.raises(UnsupportedError, match="overflow"):
            solve()
        """,
    )
    assert stderr == ""


def test_warnings_point_to_the_call(script):
    _, stderr = script.run(PERMUTATIONS, "assert solve(strategy='mac', sac_budget=0.5) is SAT")
    assert "model.py:7: GosacWarning: --sac-budget has no effect" in stderr


def test_verbose_logs(script):
    _, stderr = script.run(RULER, "assert solve(verbose=True) is OPTIMUM")
    assert "improved cost=25" in stderr
