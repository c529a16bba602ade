# Python environments for the tests.
# shellcheck shell=bash

# require_venv NAME [venv options]: sets VENV to an environment that holds scripts/requirements/NAME.txt.
require_venv() {
    local requirements=$ROOT/scripts/requirements/$1.txt checksum
    # Named for its contents, so that checkouts with different pins do not disturb each other.
    checksum=$(cksum <"$requirements")
    VENV=$ENVIRONMENTS/$1-${checksum%% *}
    venv_is_ready || exclusively create_venv "$requirements" "${@:2}"
}

venv_is_ready() {
    [[ -e $VENV/complete && -x $VENV/bin/python ]]
}

create_venv() {
    venv_is_ready && return
    say "Installing with pip into $VENV: $(grep -v '^#' "$1" | xargs)"
    "$PYTHON" -m venv --clear "${@:2}" "$VENV" || fail "$PYTHON cannot make a virtual environment. Install its venv module."
    "$VENV/bin/python" -m pip install --quiet --disable-pip-version-check --requirement "$1" ||
        fail "pip could not install $1. Check the network and run this again."
    touch "$VENV/complete"
}
