#!/bin/sh
# Does the work of `make install`, which sets the variables. Every file gets its mode
# from here, not from the umask.
set -eu
umask 022
lib=$DESTDIR$LIBDIR

# Spells a folder for pkg-config: by ${prefix} if it lies there, so that the tree can be moved.
for_pkg_config() {
    case $1 in
    "${PREFIX%/}"/*) echo "\${prefix}${1#"${PREFIX%/}"}" ;;
    *) echo "$1" ;;
    esac | sed 's/ /\\ /g'
}

# Prints a sed command that replaces @NAME@ by a value.
setting() { printf 's|@%s@|%s|g\n' "$1" "$(printf %s "$2" | sed 's/[\\&|]/\\&/g')"; }

settings=$(
    setting VERSION "$VERSION"
    setting LIBDIR "$LIBDIR"
    setting INCLUDEDIR "$INCLUDEDIR"
    setting PC_PREFIX "$(for_pkg_config "${PREFIX%/}")"
    setting PC_LIBDIR "$(for_pkg_config "$LIBDIR")"
    setting PC_INCLUDEDIR "$(for_pkg_config "$INCLUDEDIR")"
)

# fill NAME FOLDER
fill() {
    sed "$settings" "capi/$1.in" >"$2/$1"
    chmod 644 "$2/$1"
}

mkdir -p "$DESTDIR$INCLUDEDIR" "$DESTDIR$DOCDIR" "$lib/pkgconfig" "$lib/cmake/agdec"
install -m 644 include/agdec.h "$DESTDIR$INCLUDEDIR"
install -m 644 build/GO-LICENSE "$DESTDIR$DOCDIR"
install -m 644 build/libagdec.a "$lib"
for name in libagdec libagdec_fec libagdec_ka9q; do
    install -m 755 "build/$name.so.0" "$lib/$name.so.$VERSION"
    ln -sf "$name.so.$VERSION" "$lib/$name.so.0"
    ln -sf "$name.so.0" "$lib/$name.so"
done
fill agdec.pc "$lib/pkgconfig"
fill agdecConfig.cmake "$lib/cmake/agdec"
fill agdecConfigVersion.cmake "$lib/cmake/agdec"
