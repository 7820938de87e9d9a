#!/bin/sh
# Runs one suite, or exits with 77, which CTest reports as skipped, if a tool is missing.
set -eu

skip() {
  echo "Skipped: $1." >&2
  exit 77
}

command -v node >/dev/null || skip "node is not on the PATH"
[ "$(node -p 'parseInt(process.versions.node) >= 20')" = true ] || skip "node is older than 20"
[ -d "$(dirname "$0")/../../node_modules" ] || skip "there is no node_modules; run npm ci"
if grep -Eq '"./(browser|playground).js"' "$1"; then
  CHROMIUM=$(command -v "${CHROMIUM:-chromium}") || skip "chromium was not found; set CHROMIUM"
  export CHROMIUM
fi
if grep -q '"./firefox.js"' "$1"; then
  FIREFOX=$(command -v "${FIREFOX:-firefox-esr}") || skip "firefox-esr was not found; set FIREFOX"
  export FIREFOX
  # Node 20 has its WebSocket only behind this flag.
  export NODE_OPTIONS="--experimental-websocket ${NODE_OPTIONS:-}"
fi
exec node --test-reporter=spec "$1"
