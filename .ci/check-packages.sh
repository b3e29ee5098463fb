#!/usr/bin/env bash
# Uses what `mvn package` made from outside the build: the archive, a clone, a separate project,
# and the Spring Boot example.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
place="$scratch/a path with spaces"
mkdir "$place"

# Runs a command, which must print exactly the first argument, and nothing on standard error.
expect() {
  local expected=$1 printed
  shift
  printed=$("$@" 2>&1) || true
  if [ "$printed" != "$expected" ]; then
    printf 'error: %s\nexpected:\n%s\nprinted:\n%s\n' "$*" "$expected" "$printed" >&2
    exit 1
  fi
}

count_triangles() {
  "$1" eval "sum(A ⊙ (A * A)) / 6" -m "A=$root/examples/friends.csv" "${@:2}"
}

echo "Checking the archive"
unzip -q "$root"/src/cli/target/matlang-*.zip -d "$place"
home=$(echo "$place"/matlang-*)
ls "$home"/{LICENSE,bin/matlang.cmd,licenses/THIRD-PARTY.txt} >/dev/null
bash -n "$home/completion/matlang.bash"
ln -s "$home/bin/matlang" "$scratch/installed"
for database in h2 duckdb sqlite; do
  LC_ALL=C MATLANG_CACHE="$place/cache" expect 1 count_triangles "$scratch/installed" --db $database
done
export MATLANG_CACHE="$place/cache"
for file in rows.npy csr.npz array.parquet; do
  expect 6.5 "$scratch/installed" eval "sum(A)" -m "A=$root/src/cli/src/test/resources/io/matlang/cli/files/$file"
done
for ending in parquet xlsx; do
  expect "" "$scratch/installed" eval A -m "A=$root/examples/friends.csv" -o "$place/friends.$ending"
  expect 1 "$scratch/installed" eval "sum(A ⊙ (A * A)) / 6" -m "A=$place/friends.$ending"
done
unset MATLANG_CACHE
# With this option Java refuses to start unless it can use the class-data archive.
MATLANG_OPTS=-Xshare:on MATLANG_CACHE="$place/cache" expect 1 count_triangles "$scratch/installed"
test -s "$place"/cache/*.jsa

echo "Checking a clone, with an empty Maven repository"
export MAVEN_OPTS="${MAVEN_OPTS-} -Dmaven.repo.local=$scratch/repository"
git clone -q "file://$root" "$place/clone"
ln -s "a path with spaces/clone/matlang" "$scratch/cloned"
expect $'Building matlang...\n1' count_triangles "$scratch/cloned"
expect 1 count_triangles "$scratch/cloned"

echo "Checking a separate project that depends on the installed driver"
mvn -B -q -f "$place/clone" -Dquick -DskipTests -pl src/driver -am install
cp -r "$root/.ci/consumer" "$place/consumer"
cd "$place/consumer"
mvn -B -q "-Dmatlang.version=${home##*/matlang-}" compile dependency:build-classpath
if grep -Eq 'fastexcel|duckdb' target/classpath; then
  echo "error: a file format's library is on an application's class path" >&2
  exit 1
fi
if grep -Eo '[^/]*(httpclient|databind|yaml|jooq|r2dbc|dbcp|protobuf)[^/]*\.jar' target/classpath >&2; then
  echo "error: a library that frameworks act on is on an application's class path" >&2
  exit 1
fi
expect 9.0 java -cp "target/classes:$(cat target/classpath)" Consumer

echo "Checking the Spring Boot example"
server=${MATLANG_TEST_POSTGRESQL:?must be the JDBC URL of a PostgreSQL server}
database=matlang_example_$$
psql -qw "${server#jdbc:}" -c "CREATE DATABASE $database"
trap 'psql -qw "${server#jdbc:}" -c "DROP DATABASE $database WITH (FORCE)"; rm -rf "$scratch"' EXIT
SPRING_DATASOURCE_URL=$(sed -E "s#^jdbc:(postgresql://[^/?]*)/?[^?]*#jdbc:matlang:\1/$database#" <<<"$server") \
  mvn -B -q -f "$place/clone/examples/spring-boot" "-Dmatlang.version=${home##*/matlang-}" package
