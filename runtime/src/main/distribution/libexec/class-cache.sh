# Keeps the classes that `palpate sample` loads in a file that Java maps into memory (class-data
# sharing). The first such command lists them, and the file is made after it has ended.

# Waits for the command, then turns its list into the file. Only one process at a time does this.
make_class_file() {
  while kill -0 $$; do sleep 1; done
  # A command that ended before its report has not loaded all that the next one needs.
  if grep -q org/palpate/report/Page "$class_work/list"; then
    # After a failure the folder stays, which puts off the next try.
    nice -n 19 "$java" -XX:+UseSerialGC -XX:-UsePerfData --enable-native-access=ALL-UNNAMED \
      -Xshare:dump -XX:SharedClassListFile="$class_work/list" \
      -XX:SharedArchiveFile="$class_work/new" -XX:ErrorFile="$class_work/error" -cp "$home/lib/*" ||
      return
    mv -f "$class_work/new" "$class_file"
    # shellcheck disable=SC2012 # The names are numbers.
    ls -t "$class_cache"/classes-*.jsa | tail -n +5 | while IFS= read -r old; do rm -f "$old"; done
  fi
  rm -rf "$class_work"
}

# Sets `classes` to the Java option that uses the file, or that lists the classes for it.
choose_classes() {
  case ${PALPATE_JAVA_OPTIONS:-} in *-Xshare* | *Archive* | *AOT*) return ;; esac
  class_cache=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}/palpate
  case $class_cache in /palpate | [!/]* | *:*) return ;; esac
  if [ "$1" = sample ]; then (umask 077 && mkdir -p "$class_cache") || return; fi
  # The file holds code, so another account's folder is never used.
  [ -O "$class_cache" ] || return
  # Another Java or other jars get another file. Java also checks both, and ignores a misfit.
  # shellcheck disable=SC2012 # Only a checksum is taken.
  key=$(LC_ALL=C TZ=UTC ls -clLn "$(command -v "$java")" "$home"/lib/*.jar | cksum)
  class_file=$class_cache/classes-${key%% *}.jsa
  class_work=$class_cache/making-${key%% *}
  if [ -f "$class_file" ]; then
    classes=-XX:SharedArchiveFile=$class_file
  elif [ "$1" = sample ]; then
    find "$class_cache" -type d -name 'making-*' -prune -mmin +10 -exec rm -rf {} +
    mkdir "$class_work" || return
    classes=-XX:DumpLoadedClassList=$class_work/list
  fi
}

classes=
case ${1:-} in inspect | models | plugins | sample) choose_classes "$1" 2>/dev/null || true ;; esac
case $classes in -XX:DumpLoadedClassList=*)
  # Any redirection but `exec` keeps a copy of the caller's pipes, and a caller that reads them to
  # their end would wait for ever.
  (
    exec </dev/null >/dev/null 2>&1
    make_class_file
  ) &
  ;;
esac
