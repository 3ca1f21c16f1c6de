"""The C and Octave examples, and the MEX file in Octave. `.ci/languages.sh` runs this."""

import csv
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
MH = os.environ["MH"]
FIXED_LIST = ROOT / "crates/mh-cli/tests/fixtures/fixed-list"
VALUES = [float(line) for line in (FIXED_LIST / "values.txt").read_text().split()]
OCTAVE = ["octave-cli", "--quiet", "--norc", "--no-history", "--path", f"{ROOT}/crates/mh-mex/m"]

FIXED_IN_C = """
#include "mh.h"
int main(void) {
    mh_task task = mh_start();
    double points[120], values[12];
    FILE *list = fopen("points.txt", "r");
    for (int k = 0; k < 120; k++)
        if (fscanf(list, "%lf", &points[k]) != 1) return 1;
    return !(mh_evaluate(&task, points, 1, values) && mh_evaluate(&task, points + 10, 11, values));
}
"""
# It talks, takes points in every shape, overspends, and claims a score that it never had.
FIXED_IN_OCTAVE = """
function [score, position, curve] = Fixed(N, iterations, lb, ub, dim, fobj)
  X = load('points.txt');
  disp('Iteration 1'); fprintf('%d\\n', dim);
  first = fobj(X(1, :))
  assert(size(fobj(X(2:4, :))), [3, 1]);
  assert(fobj(X(5, :)') < first);
  while true
    fobj(X(6:12, :));
    [score, position, curve] = deal(0, lb, 0);
  end
end
"""


class Languages(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        shutil.copy(FIXED_LIST / "points.txt", self.folder)
        self.write("Fixed.m", FIXED_IN_OCTAVE)

    def write(self, name, text):
        (self.folder / name).write_text(text)

    def call(self, *command, given=""):
        done = subprocess.run(
            command, cwd=self.folder, input=given, capture_output=True, text=True, timeout=300
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def octave(self, code):
        return self.call(*OCTAVE, "--eval", code)

    def compile(self, source, program):
        strict = ["-std=c99", "-Wall", "-Wextra", "-Werror"]
        self.call("cc", *strict, f"-I{ROOT}/examples/c", source, "-o", program, "-lm")

    def rows(self, name):
        return list(csv.DictReader((self.folder / name).read_text().splitlines()))

    def test_a_fixed_list_is_recorded_alike_from_c_and_octave(self):
        self.write("fixed.c", FIXED_IN_C)
        self.compile("fixed.c", "fixed")
        self.write("c.toml", "command = './fixed'")
        serve = json.dumps([*OCTAVE, "--eval", "mh_serve(@Fixed, 3)"])
        self.write("octave.toml", f"command = {serve}")
        self.call(MH, *"run -a c.toml,octave.toml -p cec2017:5 -d 10 -r 1 -e 12 -o out".split())
        files = (self.folder / "out").glob("runs/*.jsonl")
        records = [json.loads(line) for path in files for line in path.read_text().splitlines()]
        found = {record["algorithm"]: record["trace"]["best"] for record in records}
        self.assertEqual(found, {"c": VALUES, "octave": VALUES})

    def test_mh_run_counts_a_fixed_list_truly_at_every_budget(self):
        self.octave("""for k = 1:13
            mh_run(@Fixed, 'cec2017', 10, 'functions', 5, 'runs', 1, 'evaluations', k, ...
                   'out', sprintf('%d.csv', k));
        end""")
        rows = [self.rows(f"{budget}.csv")[0] for budget in range(1, 14)]
        self.assertEqual([float(row["value"]) for row in rows], [*VALUES, VALUES[-1]])
        self.assertEqual([int(row["evaluations"]) for row in rows], list(range(1, 14)))

    def test_the_examples_beat_random_search_and_repeat(self):
        shutil.copytree(ROOT / "examples/c", self.folder / "c")
        self.compile("c/es.c", "c/es")
        algorithms = f"c/es.toml,{ROOT}/examples/octave/mine.toml,random"
        study = ["run", "-a", algorithms, *"-p cec2022:1 -d 10 -r 2 -e 3000 --no-report".split()]
        errors = []
        for out, threads in (("one", "1"), ("two", "2")):
            self.call(MH, *study, "-o", out, "-j", threads)
            self.call(MH, "report", out)
            rows = self.rows(f"{out}/runs.csv")
            errors.append({(row["algorithm"], row["run"]): float(row["error"]) for row in rows})
            self.assertEqual({row["evaluations"] for row in rows}, {"3000"})
        self.assertEqual(errors[0], errors[1])
        self.assertEqual(len(set(errors[0].values())), 6)
        total = {name: errors[0][name, "1"] + errors[0][name, "2"] for name, _ in errors[0]}
        self.assertLess(max(total["es"], total["mine"]), total["random"])

    def test_compare_reads_what_mh_run_writes(self):
        shutil.copy(ROOT / "examples/octave/Mine.m", self.folder)
        for suite, dim in (("cec2022", "10"), ("bbob", "2"), ("engineering", "[]")):
            options = "'functions', 1:2, 'runs', 3, 'evaluations', 150"
            self.octave(f"mh_run(@Mine, '{suite}', {dim}, {options}, 'out', '{suite}.csv')")
            size = [] if dim == "[]" else ["-d", dim]
            self.call(MH, *f"run -a de -p {suite}:1-2 -r 3 -e 150 -o {suite}".split(), *size)
            self.call(MH, "compare", f"{suite}.csv", suite, "--out", f"{suite}-report")
            page = (self.folder / f"{suite}-report/report.html").read_text()
            self.assertIn("Mine", page)
            errors = [float(row["error"] or 0) for row in self.rows(f"{suite}.csv")]
            self.assertTrue(len(errors) == 6 and min(errors) >= 0, errors)

    def test_every_function_of_every_suite_has_the_bits_of_mh_eval(self):
        suites = "cec2011 cec2013lsgo cec2014 cec2017 cec2019 cec2020 cec2022 bbob classic"
        suites = f"{suites} classic23 engineering photovoltaic".split()
        printed = self.octave(f"""for suite = {{{", ".join(map(repr, suites))}}}
          for number = mh_func('functions', suite{{1}})
            try, info = mh_func('info', number, suite{{1}});
            catch, info = mh_func('info', number, suite{{1}}, 10); end
            instance = 3 * info.instance;
            x = info.lb + (info.ub - info.lb) .* mod((1:info.dim) * 0.618, 1);
            mh_func('seed', 0);
            [f, g] = mh_func([x', info.lb'], number, suite{{1}}, instance);
            assert(size(g), [info.inequalities + info.equalities, 2]);
            printf('%s:%d --dim %d %s|%s|%s\\n', suite{{1}}, number, info.dim, ...
                   repmat('--instance 3', 1, numel(instance)), ...
                   sprintf('%.17g ', x), sprintf('%.17g ', f(1), g(:, 1)));
          end
        end""")
        lines = [line.split("|") for line in printed.splitlines()]
        self.assertEqual({problem.split(":")[0] for problem, _, _ in lines}, set(suites))
        for problem, point, answer in lines:
            expected = self.call(MH, "eval", *problem.split(), given=point)
            ours, theirs = ([repr(float(x)) for x in text.split()] for text in (answer, expected))
            self.assertEqual(ours, theirs, problem)

    def test_a_wrong_call_is_an_error_that_octave_can_catch(self):
        self.octave("""x = zeros(10, 1);
        calls = {@() mh_func(), @() mh_func(x', 5), @() mh_func(single(x), 5), ...
                 @() mh_func(sparse(x), 5), @() mh_func(x + i, 5), @() mh_func([], 5), ...
                 @() mh_func(x, 31), @() mh_func(x, 5, repmat('%s', 1, 500)), @() mh_func({x}, 5)};
        for k = 1:numel(calls)
          try, calls{k}(); id = ''; catch failure, id = failure.identifier; end
          assert(id, 'mh:func');
        end
        try, [a, b, c] = mh_func(x, 5); catch failure, assert(any(failure.message == '2')); end
        assert(~exist('c', 'var'));
        assert(isnan(mh_func(x + NaN, 5)) && isempty(mh_func(zeros(10, 0), 5)));
        before = mh_func(x, 5);
        clear mh_func
        assert(mh_func(x, 5, 'cec2017', []), before);
        info = mh_func('info', 5, 'cec2017', 30);
        assert([info.lb(1), info.ub(30), info.budget, info.minimum], [-100, 100, 3e5, 500]);""")


if __name__ == "__main__":
    unittest.main()
