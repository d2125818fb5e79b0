# shellcheck shell=sh
# Builds the sources unless they are built already. `serve` reads this file.
#
# forno starts several copies of `serve` at once, and may kill any of them. So each build is made
# in a folder of its own and then renamed, and the only lock is one that ends with its process.

# build_once FOLDER SOURCE...: sets `built` to the result of the caller's `compile DRAFT`, which
# must write the file DRAFT/result. Results are kept in FOLDER.
build_once() {
  folder=$1
  shift
  built=$folder/$(checksum "$@")
  [ -f "$built" ] && return
  mkdir -p "$folder"
  (build_in_turn "$@") 9>"$folder/.lock" </dev/null >&2 || exit 1
  # This finds the result, or builds again if a source was saved in the meantime.
  build_once "$folder" "$@"
}

# Contents, unlike time stamps, show every edit.
checksum() {
  find -L "$@" -type f -exec cksum {} + | LC_ALL=C sort | cksum | tr ' ' -
}

build_in_turn() {
  draft=$(mktemp -d "$built.XXXXXX") || exit
  trap 'rm -rf "$draft"' EXIT
  touch "$draft/started"
  # The lock only saves work, so it may be missing. macOS has no flock command, but it has Perl.
  { flock 9 || perl -e 'flock STDIN, 2' <&9 || true; } 2>/dev/null
  [ -f "$built" ] && return

  # Another copy may have failed on the same sources while this one waited.
  if [ -n "$(find "$built.errors" -newer "$draft/started" 2>/dev/null)" ]; then
    cat "$built.errors"
    return 1
  fi
  # A compiler's daemon must not inherit the lock, so descriptor 9 is closed for it.
  if ! (compile "$draft") >"$draft/log" 2>&1 9>&- || [ ! -f "$draft/result" ]; then
    echo "error: the interpreter does not compile" | cat - "$draft/log" | tee "$draft/errors"
    mv -f "$draft/errors" "$built.errors"
    return 1
  fi
  cat "$draft/log"
  [ "$built" = "$folder/$(checksum "$@")" ] || return 0
  for old in "$folder"/*; do
    case $old in "$built"*) ;; *) rm -rf "$old" ;; esac
  done
  mv -f "$draft/result" "$built"
}
