"""Where the instance is written."""

from models import PERMUTATIONS


def test_another_run_of_the_script_cannot_swap_the_instance(script):
    script.run(
        PERMUTATIONS,
        """
        import subprocess
        from pathlib import Path
        start = subprocess.Popen
        def start_late(*arguments, **how):
            Path("model.xml").write_text("what another run has just written")
            return start(*arguments, **how)
        subprocess.Popen = start_late
        assert solve(sols=ALL) is SAT and n_solutions() == 6
        why = explain()
        assert (why.status, why.file) == ("SATISFIABLE", "model.xml")
        """,
    )


def test_a_default_file_that_cannot_be_written(script):
    (script.folder / "model.xml").mkdir()  # permissions would not stop root
    script.run(PERMUTATIONS, "assert solve() is SAT")


def test_a_cluster_gets_the_file_in_the_current_folder(script):
    script.run(
        PERMUTATIONS,
        """
        import gosac._solve, pytest
        def tell_path(command, path, arguments):
            raise LookupError(path)
        gosac._solve.run = tell_path
        for how in dict(slurm=True), dict(options="--slurm"):
            with pytest.raises(LookupError, match="^./model.xml$"):
                solve(**how)
        """,
    )
