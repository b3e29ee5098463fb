#!/usr/bin/env bash
# Writes the fixtures in this folder with the release that has format 1. They are never edited.
# Usage: write.sh RELEASE MYSQL_PORT MYSQLDUMP, where RELEASE is a built checkout of 01d435f.
set -euo pipefail
release=$1 mysql_port=$2 mysqldump=$3 work=$(mktemp -d)
cd "$(dirname "$0")"
store() { cat plain.matlang incremental.matlang | "$release/matlang" run - --db "$1"; }

for kind in sqlite duckdb; do
  store "jdbc:$kind:$work/$kind.db"
  gzip -9n <"$work/$kind.db" >"$kind.db.gz"
done
store "jdbc:h2:$work/h2"
echo "SCRIPT NOPASSWORDS NOSETTINGS TO '$work/h2.sql'" | "$release/matlang" run - --db "jdbc:h2:$work/h2" >/dev/null
grep -v '^CREATE USER' "$work/h2.sql" | gzip -9n >h2.sql.gz

createdb format1
psql -qc 'CREATE SCHEMA format1' format1
store "jdbc:postgresql://127.0.0.1/format1?currentSchema=format1"
pg_dump --no-owner --inserts format1 | grep -v -e '^\\' -e '^CREATE SCHEMA' | gzip -9n >postgresql.sql.gz
dropdb format1

# Usage: dump NAME PORT PROGRAM...
dump() {
  local login=(-h 127.0.0.1 -P "$2" -u root)
  mariadb "${login[@]}" -e 'CREATE DATABASE format1'
  store "jdbc:mariadb://127.0.0.1:$2/format1?user=root"
  "${@:3}" "${login[@]}" --skip-comments format1 | gzip -9n >"$1.sql.gz"
  mariadb "${login[@]}" -e 'DROP DATABASE format1'
}
dump mariadb 3306 mariadb-dump
dump mysql "$mysql_port" "$mysqldump" --no-defaults

# These two have no incremental views and no dump, so a DBA's script stands in.
"$release/matlang" sql --schema plain.matlang --dialect ansi | gzip -9n >hsqldb.sql.gz
"$release/matlang" sql --schema plain.matlang --dialect trino | gzip -9n >trino.sql.gz
rm -r "$work"
