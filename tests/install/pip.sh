#!/usr/bin/env bash
# pip installs the package from a git repository into a fresh virtual environment, where it meets the
# OpenBLAS of NumPy's and SciPy's own wheels. The library is taken as built, to save its compilation.
# shellcheck source=tests/script.sh
. "$MEPTT_SOURCE/tests/script.sh"
needs git
needs_modules ensurepip
git -C "$MEPTT_SOURCE" ls-files --error-unmatch meson.build &>/dev/null || skip "this is no git checkout"
mkdir repository
git -C "$MEPTT_SOURCE" ls-files -z --cached --others --exclude-standard |
  tar -C "$MEPTT_SOURCE" --null --ignore-failed-read -T - -c | tar -x -C repository
git -C repository init -q
git -C repository add -A
git -C repository -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm copy
cp "$MEPTT_LIBRARY" built.so
unset PYTHONPATH LD_LIBRARY_PATH MEPTT_LIBRARY PKG_CONFIG_PATH

"$python" -m venv venv
python=$scratch/venv/bin/python
install=("$python" -m pip install --quiet --no-compile --disable-pip-version-check)
"${install[@]}" --only-binary :all: scipy || skip "pip cannot download SciPy"
"${install[@]}" --config-settings "setup-args=-Dpython_library=$scratch/built.so" "git+file://$scratch/repository"
rm -rf built.so repository
grep "^Tag: py3-none-linux" venv/lib/*/site-packages/meptt-*.dist-info/WHEEL || fail "the wheel is for one Python"

cp "$MEPTT_SOURCE/tests/install/consumer/consumer.py" .
run_program python consumer.py
for order in 'meptt, scipy.linalg' 'scipy.linalg, meptt'; do
  cat >both.py <<PYTHON
import $order
import numpy as np

assert meptt.__file__.startswith("$scratch/venv")
A, B = np.random.default_rng(0).normal(size=(2, 150, 150))
ours = meptt.solve([A], [[B]], all=True).values
assert len(ours) == 150 and abs(ours / scipy.linalg.eigvals(A, B) - 1).min(axis=0).max() < 1e-8
PYTHON
  run_program python both.py
done
