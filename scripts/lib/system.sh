# Installs Debian packages, and CalculiX where Debian has none.
# shellcheck shell=bash

LIBRARY_PACKAGES=(python3 python3-numpy python3-scipy python3-yaml python3-charset-normalizer)
STUDY_PACKAGES=(python3-matplotlib python3-openpyxl python3-docx libopenblas0-pthread xvfb xauth libgl1-mesa-dri fonts-dejavu-core)
PRIVATE_CCX=$ENVIRONMENTS/calculix

# What `check` and `new` need.
require_libraries() {
    if has_apt; then
        require_packages "${LIBRARY_PACKAGES[@]}"
    elif ! (cd / && "$PYTHON" -c 'import numpy, scipy, yaml, charset_normalizer') 2>/dev/null; then
        fail "This script installs on Debian only. Install numpy, scipy, PyYAML and charset-normalizer for $PYTHON" \
            "(for a full study also FreeCAD, Gmsh and CalculiX), then run it again. Or run: pip install '$ROOT'"
    fi
}

# What a full study needs, and any packages named. A program that its variable names is left to the user.
require_programs() {
    if ! has_apt; then
        # LiftBench itself names a program that it cannot find.
        require_libraries
        return
    fi
    local packages=("${LIBRARY_PACKAGES[@]}" "${STUDY_PACKAGES[@]}" "$@")
    [[ -n ${LIFTBENCH_FREECAD:-} ]] || packages+=(freecad python3-vtk9)
    [[ -n ${LIFTBENCH_GMSH:-} ]] || packages+=(gmsh)
    require_packages "${packages[@]}"
    [[ -z ${LIFTBENCH_CCX:-} ]] || return 0
    has_calculix || exclusively install_calculix
    if ! command -v ccx >/dev/null; then
        export LIFTBENCH_CCX=$PRIVATE_CCX/bin/ccx PATH=$PATH:$PRIVATE_CCX/bin
    fi
}

require_packages() {
    [[ -z $(missing_packages "$@") ]] || exclusively install_packages "$@"
}

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

has_calculix() {
    command -v ccx >/dev/null || [[ -x $PRIVATE_CCX/bin/ccx ]]
}

missing_packages() {
    local known package
    # shellcheck disable=SC2016
    known=$(dpkg-query --show --showformat=' ${Package}=${db:Status-Status} ' "$@" 2>/dev/null) || true
    for package; do
        [[ $known == *" $package=installed "* ]] || echo "$package"
    done
}

install_packages() {
    local missing
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]})) || return 0
    say "Installing with apt: ${missing[*]}"
    local way_out="As root, run: apt-get update && apt-get install --no-install-recommends ${missing[*]}"
    ((EUID == 0)) || command -v sudo >/dev/null || fail "Installing needs root, and there is no sudo. $way_out"
    refresh_package_lists
    apt_as_root install --yes --no-install-recommends --no-remove "${missing[@]}" ||
        fail "The packages could not be installed. $way_out"
}

refresh_package_lists() {
    # One broken third-party source fails the update, though Debian's own lists are fine.
    apt_as_root update || say "Some package lists could not be updated; going on with those at hand."
}

apt_as_root() {
    local command=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 -o Dpkg::Use-Pty=0)
    ((EUID == 0)) || command=(sudo "${command[@]}")
    "${command[@]}" "$@" >/dev/null
}

install_calculix() {
    has_calculix && return
    [[ -n $(debian_mirror) ]] || refresh_package_lists
    if [[ $(LC_ALL=C apt-cache policy calculix-ccx) == *"Candidate: "[0-9]* ]]; then
        install_packages calculix-ccx
    else
        unpack_bookworm_calculix
    fi
}

debian_mirror() {
    # shellcheck disable=SC2016
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Identifier: Packages' | sed -n 1p
}

# Debian 13 has no calculix-ccx, and Debian 12's will not install there, but it runs once unpacked.
unpack_bookworm_calculix() {
    local way_out="Install CalculiX yourself and set LIFTBENCH_CCX to its ccx program."
    local mirror work=$PRIVATE_CCX.partial
    mirror=$(debian_mirror)
    [[ -n $mirror ]] || fail "apt offers no calculix-ccx and knows no Debian mirror. $way_out"
    install_packages libarpack2t64 libgfortran5 libopenmpi40 debian-archive-keyring
    say "This release has no CalculiX. Unpacking Debian 12's calculix-ccx and libspooles2.2 into $PRIVATE_CCX"
    rm -rf "$work" "$PRIVATE_CCX"
    mkdir -p "$work/apt/lists/partial" "$work/bin"
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror bookworm main" >"$work/apt/sources.list"
    local apt=(apt-get -qq -o "Dir::Etc::sourcelist=$work/apt/sources.list" -o Dir::Etc::sourceparts=-
        -o "Dir::State::lists=$work/apt/lists" -o "Dir::Cache=$work/apt" -o "APT::Sandbox::User=$(id -un)"
        -o APT::Default-Release= -o Acquire::Languages=none)
    (
        cd "$work/apt" && "${apt[@]}" update && "${apt[@]}" download calculix-ccx libspooles2.2 &&
            dpkg -x calculix-ccx_*.deb "$work" && dpkg -x libspooles2.2_*.deb "$work"
    ) || fail "CalculiX could not be fetched. $way_out"
    rm -rf "$work/apt"
    install -m 755 "$ROOT/scripts/lib/ccx" "$work/bin/ccx"
    # `ccx -v` prints its version and exits with an error status.
    [[ $("$work/bin/ccx" -v) == *Version* ]] || fail "Debian 12's CalculiX does not run here. $way_out"
    mv "$work" "$PRIVATE_CCX"
}
