#!/usr/bin/env bash
# A compiler wrapper that does not tell its flags, as Cray's cc does not.
if [[ " $* " == *" -show"* ]]; then
  echo "cc: error: unrecognized command-line option '-show'" >&2
  exit 1
fi
exec cc "$@"
