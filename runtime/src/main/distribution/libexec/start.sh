# The end of both launchers. `home` holds lib/, `checkout` holds examples/, and `libexec` this file.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  printf 'palpate: Palpate needs Java 17 or newer, and %s was not found\n' "$java" >&2
  exit 1
fi

# In the C locale, Java cannot open a file whose name has an accent.
case $(locale charmap 2>/dev/null) in ANSI_X3.4-1968 | US-ASCII) export LC_ALL=C.UTF-8 ;; esac
# Tensors come and go at every step; glibc would hand each back to the kernel and fault it in again.
export MALLOC_MMAP_THRESHOLD_="${MALLOC_MMAP_THRESHOLD_:-33554432}"
export MALLOC_TRIM_THRESHOLD_="${MALLOC_TRIM_THRESHOLD_:-268435456}"
# With that threshold, each of glibc's arenas but the first keeps up to 64 MB that nothing can hand
# back. Every training's new threads would fill further arenas, of which there are eight for each core.
case ${1:-} in serve | worker) export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-2}" ;; esac
# DJL obeys these over Palpate's own switches, and PyTorch's container images set the second.
export DJL_OFFLINE=true
[ -n "${PYTORCH_LIBRARY_PATH:-}" ] || unset PYTORCH_VERSION
terminal=false
if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then terminal=true; fi

. "$libexec/compiler.sh"
. "$libexec/class-cache.sh"

# Java's own warnings would go to standard output, which is for results alone.
# Libraries use sun.misc.Unsafe, of which Java 24 warns. Older Javas ignore the property.
# shellcheck disable=SC2086 # PALPATE_JAVA_OPTIONS is a list of words.
exec "$java" -XX:+UseSerialGC -Xms192m -XX:-UsePerfData --enable-native-access=ALL-UNNAMED \
  -Xlog:disable '-Xlog:all=warning,cds*=off:stderr' -XX:+DisplayVMOutputToStderr \
  $compiler ${classes:+-XX:+VerifySharedSpaces "$classes"} \
  -Dsun.misc.unsafe.memory.access=allow \
  -Dpalpate.home="$home" -Dpalpate.checkout="$checkout" -Dpalpate.terminal=$terminal \
  ${PALPATE_JAVA_OPTIONS:-} -cp "$home/lib/*" org.palpate.runtime.Main "$@"
