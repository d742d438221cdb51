#!/bin/sh
# install.sh VENV LIST: install a pinned list and this project, making or mending the venv first.
# It uses $PYTHON, or else the first Python on the PATH that will do.
set -eu
venv=$1 list=$2
versions="3.14 3.13 3.12 3.11"  # Those for which every pin has a wheel.
supported="LRA needs Python 3.11 to 3.14, on Linux (x86-64 or ARM, glibc 2.28 or later) or on macOS 14
or later (Apple silicon). On any other system, use \`docker compose up\`."

fail() { printf '%s\n' "$@" >&2; exit 1; }

will_do() {
    version=$("$1" -c 'import sys; print("%d.%d" % sys.version_info[:2])' 2>/dev/null) || return 1
    case " $versions " in *" $version "*) ;; *) return 1 ;; esac
}

find_python() {
    problem="${PYTHON:-python3} is missing, or is not a Python that LRA can use."
    for python in ${PYTHON:-python3 $(printf 'python%s ' $versions)}; do
        will_do "$python" || continue
        "$python" -c 'import ensurepip, venv' 2>/dev/null && return
        problem="$python cannot make a venv. On Debian or Ubuntu: sudo apt install python$version-venv"
    done
    fail "$problem" "$supported" "To choose a Python, add PYTHON=/path/to/python3 to the make command."
}

has_pip() { "$venv/bin/python" -m pip --version || "$venv/bin/python" -m ensurepip --default-pip; }

if ! { will_do "$venv/bin/python" && has_pip >/dev/null 2>&1; }; then
    find_python
    "$python" -m venv --clear "$venv"
fi

# The lists are complete, so --no-deps keeps out what Pyserini declares and never needs here.
echo "Installing $list into $venv..."
"$venv/bin/python" -m pip install --quiet --disable-pip-version-check --no-deps -r "$list" -e . ||
    fail "" "The install failed, for the reason above. It is safe to try again." "$supported"
