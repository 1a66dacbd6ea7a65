#!/bin/sh
# Runs an installed Maven if it is new enough, and otherwise a pinned one from Apache's archive.
set -eu

pinned=3.9.16
sha512=831a8591fe20c8243b1dbe7d71e3244f31d1665b0804b2e825e38cbbe5ce0cafb8338851f90780735568773e0a6cd07bbec107cda0b896b008b861075358b6f6

is_new_enough() {
  "$1" --version 2>/dev/null | sed -n 's/.*Apache Maven \([0-9]*\)\.\([0-9]*\)\.\([0-9]*\).*/\1 \2 \3/p' | {
    read -r major minor patch && [ $((major * 1000000 + minor * 1000 + patch)) -ge 3008007 ]
  }
}

if command -v mvn >/dev/null 2>&1 && is_new_enough mvn; then
  exec mvn "$@"
fi

cache=${XDG_CACHE_HOME:-$HOME/.cache}/posterra
home=$cache/apache-maven-$pinned
if [ ! -x "$home/bin/mvn" ]; then
  url=https://archive.apache.org/dist/maven/maven-3/$pinned/binaries/apache-maven-$pinned-bin.tar.gz
  echo "Maven 3.8.7 or newer is not installed. Downloading $url" >&2
  mkdir -p "$cache"
  scratch=$(mktemp -d "$cache/download.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  if command -v curl >/dev/null 2>&1; then
    curl --fail --silent --show-error --location --output "$scratch/maven.tar.gz" "$url"
  else
    wget --quiet --output-document="$scratch/maven.tar.gz" "$url"
  fi
  if command -v sha512sum >/dev/null 2>&1; then
    actual=$(sha512sum <"$scratch/maven.tar.gz")
  else
    actual=$(shasum -a 512 <"$scratch/maven.tar.gz")
  fi
  if [ "${actual%% *}" != "$sha512" ]; then
    echo "The download does not have the expected SHA-512, so it was not used." >&2
    exit 1
  fi
  tar -xzf "$scratch/maven.tar.gz" -C "$scratch"
  [ -d "$home" ] || mv "$scratch/apache-maven-$pinned" "$home"
  rm -rf "$scratch"
fi
exec "$home/bin/mvn" "$@"
