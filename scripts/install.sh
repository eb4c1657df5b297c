#!/usr/bin/env bash
# Copies what build.sh has made to $DESTDIR$PREFIX.
source "$(dirname "$0")/common.sh"

prefix=$(realpath -ms "${PREFIX/#\~/$HOME}")
destination=${DESTDIR:-}$prefix
umask 022

while read -r file; do
  target=$destination/$file
  mkdir -p "$(dirname "$target")"
  # A running program may have the old file mapped, so it is replaced and not overwritten.
  rm -f "$target"
  if [[ -L $stage/$file ]]; then
    cp -P "$stage/$file" "$target"
  elif [[ $file == *.pc ]]; then
    { echo "prefix=${prefix// /\\ }" && grep -v '^prefix=' "$stage/$file"; } >"$target"
  elif [[ -x $stage/$file ]]; then
    install -m 755 "$stage/$file" "$target"
  else
    install -m 644 "$stage/$file" "$target"
  fi
done < <(find "$stage" ! -type d -printf '%P\n')
say "Installed ScaJAC $version in $destination"
