#!/bin/sh
# Compiles libagdec, for make and for pip:
#
#     build.sh c-shared|c-archive OUTPUT [FLAG FOR GO'S LINKER]...
#
# Go's licence notice, which must travel with the output, goes beside it as GO-LICENSE.
set -eu
mode=$1
mkdir -p "$(dirname "$2")"
folder=$(cd "$(dirname "$2")" && pwd)
output=$folder/$(basename "$2")
shift 2
cd "$(dirname "$0")/.."
goroot=$(${GO:-go} env GOROOT)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# ---- Go as a guest
#
# Go's runtime takes the process for its own, and no setting tells it otherwise. Whatever
# a library put right afterwards would race with the host's threads. So it is compiled
# from edited copies of three files, through -overlay. The toolchain stays as it is.

# edit FILE SUBSTITUTION [CONSEQUENCE]
edit() {
    copy=$scratch/$(basename "$1")
    [ -f "$copy" ] || cat "$goroot/src/$1" >"$copy"
    if [ $# = 3 ] && [ -z "$(sed -n "$2p" "$copy")" ]; then
        echo "agdec: warning: $1 has changed in this release of Go, so $3" >&2
    fi
    sed -i "$2" "$copy"
}

edit syscall/rlimit.go 's/^func init() {$/func _() {/' \
    "the library may raise its host's limit on open files"
# Only the signals that turn a fault into a panic stay open on a thread that runs Go.
edit runtime/signal_unix.go 's/if flags&_SigUnblock != 0 {/if flags\&_SigPanic != 0 {/' \
    "the library may unblock SIGCHLD, SIGPROF and SIGRTMIN"
# Goroutines yield at function calls, as under GODEBUG=asyncpreemptoff=1, and SIGURG is free.
edit runtime/signal_unix.go 's/^const preemptMSupported = true$/const preemptMSupported = false/' \
    "the library may send and unblock SIGURG"
edit runtime/signal_unix.go 's/ && sig != _SIGPIPE && sig != sigPreempt {$/ {/' \
    "the library may handle SIGPIPE and SIGURG"
# Each call from C waits on a channel that has long been closed. A look first does the same,
# without the channel's lock, which all the host's threads would share. Only speed depends on it.
edit runtime/cgocall.go 's/^\t\t<-main_init_done$/select { case <-main_init_done: default: <-main_init_done }/'

cat >"$scratch/overlay.json" <<JSON
{"Replace": {
    "$goroot/src/syscall/rlimit.go": "$scratch/rlimit.go",
    "$goroot/src/runtime/cgocall.go": "$scratch/cgocall.go",
    "$goroot/src/runtime/signal_unix.go": "$scratch/signal_unix.go"
}}
JSON

# ---- The notice, which distributions move out of the toolchain

find_notice() {
    for notice in "$goroot/LICENSE" "$goroot/../LICENSE" /usr/share/licenses/go/LICENSE \
        /usr/share/licenses/golang/LICENSE "/usr/share/doc/golang-${goroot##*/go-}-go/copyright"; do
        grep -qs "The Go Authors" "$notice" && return
    done
    echo "agdec: $goroot has no LICENSE; set GO_LICENSE to the file with Go's licence notice" >&2
    exit 1
}

notice=${GO_LICENSE:-}
[ -n "$notice" ] || find_notice

# ---- The library

linker="-w $*"
if [ "$mode" = c-shared ]; then
    linker="$linker -extldflags \"-Wl,-soname,libagdec.so.0 '-Wl,--version-script=$PWD/capi/exports.map'\""
fi
# Go's cache does not see a header outside the package, so its checksum goes into the flags.
header=$(cksum <include/agdec.h)
export CGO_ENABLED=1 CGO_CPPFLAGS="${CGO_CPPFLAGS:-} ${CPPFLAGS:-} -DAGDEC_HEADER=${header%% *}"
# No module is needed. A toolchain that was downloaded into the module cache runs as an
# ordinary one, since files of that cache take no overlay.
export GOWORK=off GOTOOLCHAIN=local GOROOT="$goroot" GOMODCACHE="$scratch/modules"
# Fewer collections in the compiler, and no debugging data for the linker to drop, save a third of the time.
export GOGC="${GOGC:-400}"
"$goroot/bin/go" build -trimpath -buildvcs=false -buildmode="$mode" -overlay "$scratch/overlay.json" \
    -gcflags=all=-dwarf=false -ldflags "$linker" -o "$scratch/libagdec" ./capi
cat "$notice" >"$folder/GO-LICENSE"
mv -f "$scratch/libagdec" "$output"
