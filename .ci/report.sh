#!/usr/bin/env bash
# Checks the reports of $MH with the programs they are for: Chromium, pdflatex, SciPy and iohinspector.
set -euo pipefail
MH=$(realpath "${MH:?set MH to the built mh command}")
export MH PYTHONDONTWRITEBYTECODE=1
cd "$(dirname "$0")/.."

packages=()
command -v chromium >/dev/null || packages+=(chromium)
command -v pdflatex >/dev/null || packages+=(texlive-latex-base)
kpsewhich booktabs.sty >/dev/null 2>&1 || packages+=(texlive-latex-recommended)
# The figures are laid out for Helvetica, whose widths Liberation Sans shares.
[[ $(fc-list 2>/dev/null) == *LiberationSans* ]] || packages+=(fonts-liberation)
python3 -c 'import ensurepip' 2>/dev/null || packages+=(python3-venv)
if ((${#packages[@]})); then
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${packages[@]}"
fi

checks=crates/mh-report/tests/external
venv=target/report-venv
[[ -x $venv/bin/pip ]] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --no-compile --disable-pip-version-check --requirement "$checks/requirements.txt"
"$venv/bin/python" -m pytest --quiet -p no:cacheprovider --basetemp target/report-checks "$checks"
