# Chooses Java's compiler. In a command of a few seconds, the optimizing one uses more time than it
# saves. Training, solving and large scans need it.

# Succeeds if this command line is little work for Java. The network itself runs in PyTorch.
is_short() {
  case ${1:-} in
    '' | -h | --help | -V | --version | completion | models | new-plugin | plugins | schema | settings) return 0 ;;
    inspect | sample) ;;
    *) return 1 ;;
  esac
  [ $# -le 32 ] || return 1
  case " $* " in *' --study'[\ =]* | *' --count'[\ =][0-9][0-9][0-9][0-9]*) return 1 ;; esac
  bytes=0
  for word; do
    case $word in *.zip) continue ;; esac
    if [ -f "$word" ] && [ -r "$word" ]; then bytes=$((bytes + $(wc -c <"$word"))); fi
  done
  [ "$bytes" -le 4000000 ]
}

compiler=
if is_short "$@"; then compiler=-XX:TieredStopAtLevel=1; fi
