# shellcheck shell=sh
# Gives an installation test a clone of the last commit in $checkout, inside a folder $work that is removed at the end.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
checkout=$work/checkout
git clone --quiet "$(dirname "$0")/../.." "$checkout"
cd "$work"
unset CARGO_TARGET_DIR LD_LIBRARY_PATH

# A Cargo home of its own, so that Cargo's copy of the checkout goes too. Only downloads and settings are shared.
mkdir cargo-home
for shared in registry config.toml; do
    path=${CARGO_HOME:-$HOME/.cargo}/$shared
    [ ! -e "$path" ] || ln -s "$path" cargo-home/
done
export CARGO_HOME="$work/cargo-home"

# Mesa's software driver with no compatibility profile.
export LIBGL_ALWAYS_SOFTWARE=1 MESA_GL_VERSION_OVERRIDE=3.3FC MESA_GLSL_VERSION_OVERRIDE=330

fail() {
    echo "$0: $1" >&2
    exit 1
}

# glxgears never ends, and reports its frames after five seconds.
check_launcher() {
    status=0
    xvfb-run -a timeout 8 "$1" run glxgears -info >gears.txt || status=$?
    [ "$status" = 124 ] || fail "glxgears ended with status $status"
    grep -q 'GL_VERSION *=.* gl-compat ' gears.txt || fail "glxgears did not run on the layer"
    grep -q 'frames in' gears.txt || fail "glxgears drew no frames"
}
