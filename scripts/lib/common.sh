# Paths and messages shared by the scripts. Sourced with ROOT set to the checkout.
# shellcheck shell=bash disable=SC2034

# FreeCAD's modules are built for the system's Python, which need not be the first on PATH.
PYTHON=/usr/bin/python3

# Kept apart by release, since a home folder outlives an upgrade and these hold compiled code.
# shellcheck disable=SC1091
RELEASE=$(. /etc/os-release 2>/dev/null && echo "${ID:-linux}-${VERSION_ID:-rolling}") || RELEASE=other
ENVIRONMENTS=${XDG_CACHE_HOME:-${HOME:-$ROOT}/.cache}/liftbench-environments/$RELEASE-$HOSTTYPE

say() {
    printf 'liftbench: %s\n' "$*" >&2
}

# Status 3 is the command line's own for a tool that failed.
fail() {
    say "$@"
    exit 3
}

# Runs a set-up step, one at a time across processes, keeping it off standard input and output.
exclusively() {
    mkdir -p "$ENVIRONMENTS" && touch "$ENVIRONMENTS/lock" ||
        fail "Cannot write to $ENVIRONMENTS. Set XDG_CACHE_HOME to a folder of your own."
    (
        if ! flock --nonblock 9; then
            say "Waiting for another run to finish installing."
            flock 9
        fi
        "$@" 9>&-
    ) 9>"$ENVIRONMENTS/lock" </dev/null >&2 || exit
}
