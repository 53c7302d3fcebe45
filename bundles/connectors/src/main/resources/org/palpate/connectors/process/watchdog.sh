# Palpate's watchdog. It reads "+ PID" and "- PID" until Palpate ends and the pipe closes, then
# ends those processes with all that they started, and removes the folders whose names start with $1.
trap '' HUP INT QUIT TERM
scratch=${1:?}
doomed=' '
while read -r sign pid; do
  case "$sign$doomed" in
    +*) doomed="$doomed$pid " ;;
    -*" $pid "*) doomed="${doomed%% "$pid" *} ${doomed#* "$pid" }" ;;
  esac
done

# One line for each process: its id, its parent and its session.
processes() {
  [ -r /proc/self/stat ] || { ps -A -o pid= -o ppid= -o pgid=; return; }
  cat /proc/[0-9]*/stat | sed -n 's/^\([0-9]*\) .*) [^Z] \([0-9]*\) [0-9]* \([0-9]*\) .*/\1 \2 \3/p'
}

# Adds the children and session members of the doomed, and lists the living ones in $alive.
gather() {
  table=$(processes)
  known=
  while [ "$known" != "$doomed" ]; do
    known=$doomed alive=
    set -- $table
    while [ $# -ge 3 ]; do
      case $doomed in
        *" $1 "*) alive="$alive $1" ;;
        *" $2 "* | *" $3 "*) doomed="$doomed$1 " ;;
      esac
      shift 3
    done
  done
}

# TERM comes first, so that a wrapper can stop its container or return its licence.
if [ "$doomed" != ' ' ]; then
  for signal in TERM 0 0 0 0 0 0 0 0 0 KILL KILL KILL; do
    gather
    [ -n "$alive" ] || break
    kill "-$signal" $alive
    sleep 0.1
  done
fi
rm -rf -- "$scratch"* || { chmod -R u+rwx "$scratch"*; rm -rf -- "$scratch"*; }
