# FreeCAD 1.1 and its toolchain, from environment.yml.
# shellcheck shell=bash

# Named for its contents, as the Python environments are.
TOOLCHAIN=$ENVIRONMENTS/conda-$(cksum <"$ROOT/environment.yml" | cut -d' ' -f1)

require_toolchain() {
    [[ ! -e $TOOLCHAIN/complete ]] || return 0
    command -v micromamba >/dev/null || fail "FreeCAD 1.1 is installed with micromamba, which is not on PATH."
    mkdir -p "$ENVIRONMENTS"
    # A lock of its own, so that apt and pip can work meanwhile.
    (
        flock 9
        [[ ! -e $TOOLCHAIN/complete ]] || exit 0
        say "Installing FreeCAD 1.1 with micromamba into $TOOLCHAIN"
        rm -rf "$TOOLCHAIN"
        micromamba create --yes --quiet --prefix "$TOOLCHAIN" --file "$ROOT/environment.yml" ||
            fail "micromamba could not install environment.yml. Check the network and run this again."
        touch "$TOOLCHAIN/complete"
    ) 9>"$TOOLCHAIN.lock" </dev/null >&2
}
