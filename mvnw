#!/bin/sh
# Runs the installed Maven if it is 3.8 or newer, and otherwise a pinned release, downloaded once.
# MVNW_DISTRIBUTION_URL names a mirror of that release; another release needs MVNW_SHA512 too.
set -eu

version=3.9.16
url=${MVNW_DISTRIBUTION_URL:-https://archive.apache.org/dist/maven/maven-3/$version/binaries/apache-maven-$version-bin.tar.gz}
sha512=${MVNW_SHA512:-831a8591fe20c8243b1dbe7d71e3244f31d1665b0804b2e825e38cbbe5ce0cafb8338851f90780735568773e0a6cd07bbec107cda0b896b008b861075358b6f6}
cache=${XDG_CACHE_HOME:-$HOME/.cache}/earworm/maven-$(printf %.16s "$sha512")

fail() {
  echo "mvnw: $1" >&2
  exit 1
}

if mvn -B --version 2>/dev/null | grep -Eq 'Apache Maven (3\.([89]|[1-9][0-9])|[4-9])\.'; then
  exec mvn "$@"
fi

if [ ! -x "$cache/bin/mvn" ]; then
  mkdir -p "$(dirname "$cache")"
  scratch=$(mktemp -d "$cache.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  archive=$scratch/maven.tar.gz
  echo "mvnw: Downloading $url" >&2
  if command -v curl >/dev/null; then curl -fsSL -o "$archive" "$url"; else wget -q -O "$archive" "$url"; fi ||
    fail "The download failed. Install Maven 3.8 or newer, or set MVNW_DISTRIBUTION_URL."
  if command -v sha512sum >/dev/null; then sum=$(sha512sum <"$archive"); else sum=$(shasum -a 512 <"$archive"); fi
  [ "${sum%% *}" = "$sha512" ] || fail "The download has the wrong SHA-512, and was not used."
  mkdir "$scratch/maven"
  tar -xzf "$archive" -C "$scratch/maven" --strip-components 1
  [ -e "$cache" ] || mv "$scratch/maven" "$cache"
  rm -rf "$scratch"
fi
exec "$cache/bin/mvn" "$@"
