# Sourced by the scripts that build firmware: installs what the firmware builds need, and defines `cross`.

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
host_cargo=$(command -v cargo)
host_libdir=$(rustc --print target-libdir)
# One folder for every board, so that shared crates are built once.
firmware=$checkout/target/firmware

# install PACKAGE...: those of Debian's packages that are missing.
install() {
    local package missing=() sudo=()
    for package; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} = 0 ] && return
    [ "$(id -u)" = 0 ] || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# built TARGET: the folder in which `cross` leaves its programs.
built() {
    local profile=${PROFILE:-release}
    echo "$firmware/$1/${profile/dev/debug}"
}

# cross FOLDER TARGET COMMAND ARGUMENT...: cargo for a firmware crate, in the release profile unless $PROFILE names another.
# FOLDER is given from the root of the checkout.
# Where the target is not installed, and always for AVR, it uses Debian's Rust, which has the library's source.
cross() (
    cd "$checkout/$1"
    local target=$2 command=$3
    shift 3
    export CARGO_TARGET_DIR=$firmware
    if [ -d "$host_libdir/../../$target/lib" ]; then
        exec "$host_cargo" "$command" --quiet --locked --profile "${PROFILE:-release}" --target "$target" "$@"
    fi
    install rustc-web cargo-web rust-web-src rust-web-clippy >&2
    # Debian's cargo would prefer rustup's clippy if that were not already behind its own on the path.
    PATH="/usr/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin:$host_libdir/../bin" \
        RUSTC=/usr/bin/rustc RUSTC_LOG=error RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=core \
        exec /usr/bin/cargo "$command" --quiet --locked --profile "${PROFILE:-release}" --target "$target" "$@"
)
