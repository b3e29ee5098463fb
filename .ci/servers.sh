# shellcheck shell=bash
# Finds or installs what the tests need besides a JDK and Maven. Installing needs Debian and root.

install_packages() {
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"
}

# Repeats a command until it succeeds, for at most a minute.
wait_for() {
  for _ in $(seq 60); do
    "$@" >/dev/null 2>&1 && return
    sleep 1
  done
  "$@"
}

# Stops a server, and removes its folder, when the script ends.
stop_at_exit() {
  own_servers+=("$1")
  own_folders+=("$2")
  trap 'kill "${own_servers[@]}" && wait "${own_servers[@]}" || true; rm -rf "${own_folders[@]}"' EXIT
}

start_postgresql() {
  [ -z "${MATLANG_TEST_POSTGRESQL-}" ] || return 0
  if ! pg_isready -q -h 127.0.0.1 2>/dev/null; then
    [ -d /etc/postgresql ] || install_packages postgresql
    pg_ctlcluster --skip-systemctl-redirect "$(ls /etc/postgresql | tail -n 1)" main start
    wait_for pg_isready -h 127.0.0.1
  fi
  local login="user=root"
  if ! psql -w -h 127.0.0.1 -U root -d postgres -c '' 2>/dev/null; then
    local password
    password=$(new_password)
    runuser -u postgres -- psql -q -v ON_ERROR_STOP=1 <<SQL
SELECT 'CREATE ROLE matlang_ci' WHERE to_regrole('matlang_ci') IS NULL \gexec
ALTER ROLE matlang_ci LOGIN SUPERUSER PASSWORD '$password';
SQL
    login="user=matlang_ci&password=$password"
    export PGUSER=matlang_ci PGPASSWORD=$password
  fi
  export MATLANG_TEST_POSTGRESQL="jdbc:postgresql://127.0.0.1:5432/postgres?$login"
}

# Puts PgBouncer in transaction mode before that server, for the length of the script.
start_pgbouncer() {
  [ -z "${MATLANG_TEST_PGBOUNCER-}" ] || return 0
  [ -x /usr/sbin/pgbouncer ] || install_packages pgbouncer
  local files port=6543 url=$MATLANG_TEST_POSTGRESQL host server_port user password options=()
  [[ $url =~ //([^:/?]+)(:([0-9]+))? ]]
  host=${BASH_REMATCH[1]} server_port=${BASH_REMATCH[3]:-5432}
  user=$(sed -n 's/.*[?&]user=\([^&]*\).*/\1/p' <<<"$url")
  password=$(sed -n 's/.*[?&]password=\([^&]*\).*/\1/p' <<<"$url")
  files=$(mktemp -d)
  printf '"%s" "%s"\n' "$user" "$password" >"$files/users"
  cat >"$files/pgbouncer.ini" <<INI
[databases]
* = host=$host port=$server_port
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = $port
unix_socket_dir =
auth_type = $([ -n "$password" ] && echo scram-sha-256 || echo trust)
auth_file = $files/users
pool_mode = transaction
default_pool_size = 3
server_round_robin = 1
ignore_startup_parameters = extra_float_digits
INI
  # It refuses to run as root.
  if [ "$(id -u)" = 0 ]; then
    chown -R nobody "$files"
    options=(-u nobody)
  fi
  /usr/sbin/pgbouncer -q "${options[@]}" "$files/pgbouncer.ini" &
  stop_at_exit $! "$files"
  wait_for pg_isready -h 127.0.0.1 -p "$port"
  export MATLANG_TEST_PGBOUNCER="jdbc:postgresql://127.0.0.1:$port/postgres?user=$user${password:+&password=$password}"
}

start_mariadb() {
  [ -z "${MATLANG_TEST_MARIADB-}" ] || return 0
  [ -x /usr/sbin/mariadbd ] || install_packages mariadb-server
  if ! mariadb-admin ping >/dev/null 2>&1; then
    install -d -o mysql /run/mysqld
    start-stop-daemon --start --oknodo --background --chuid mysql --exec /usr/sbin/mariadbd
    wait_for mariadb-admin ping
  fi
  local login="user=root"
  if ! mariadb -h 127.0.0.1 -u root -e 'SELECT 1' >/dev/null 2>&1; then
    local password
    password=$(new_password)
    mariadb <<SQL
CREATE OR REPLACE USER matlang_ci@localhost IDENTIFIED BY '$password';
GRANT ALL ON *.* TO matlang_ci@localhost WITH GRANT OPTION;
SQL
    login="user=matlang_ci&password=$password"
  fi
  export MATLANG_TEST_MARIADB="jdbc:mariadb://127.0.0.1:3306/?$login"
}

# Debian has no MySQL, so this starts conda-forge's, for the length of the script.
start_mysql() {
  [ -z "${MATLANG_TEST_MYSQL-}" ] || return 0
  local home=${XDG_CACHE_HOME:-$HOME/.cache}/matlang/mysql-8.4 port=33306 password
  [ -x "$home/bin/mysqladmin" ] ||
    micromamba create -q -y -p "$home" -c conda-forge mysql-server=8.4 mysql-client=8.4
  mysql_files=$(mktemp -d)
  password=$(new_password)
  echo "ALTER USER root@localhost IDENTIFIED BY '$password';" >"$mysql_files/init.sql"
  local server=("$home/bin/mysqld" --no-defaults "--user=$(id -un)" "--datadir=$mysql_files/data")
  "${server[@]}" --initialize-insecure "--init-file=$mysql_files/init.sql"
  "${server[@]}" --bind-address=127.0.0.1 "--port=$port" "--socket=$mysql_files/socket" \
    --mysqlx=OFF --innodb-flush-log-at-trx-commit=0 --sync-binlog=0 "--log-error=$mysql_files/log" &
  stop_at_exit $! "$mysql_files"
  wait_for "$home/bin/mysqladmin" --no-defaults "--socket=$mysql_files/socket" ping
  export MATLANG_TEST_MYSQL="jdbc:mysql://127.0.0.1:$port/?user=root&password=$password"
}

# Debian has no pgvector, so this starts conda-forge's PostgreSQL with it, for the length of the script.
start_pgvector() {
  [ -z "${MATLANG_TEST_PGVECTOR-}" ] || return 0
  local home=${XDG_CACHE_HOME:-$HOME/.cache}/matlang/pgvector-0.8 port=54329 files password owner=()
  files=$(mktemp -d)
  password=$(new_password)
  echo "$password" >"$files/password"
  # It refuses to run as root, and no other user can read root's home.
  if [ "$(id -u)" = 0 ]; then
    home=/var/cache/matlang/pgvector-0.8
    chown -R nobody "$files"
    owner=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
  fi
  [ -x "$home/bin/postgres" ] || micromamba create -q -y -p "$home" -c conda-forge pgvector=0.8 postgresql
  "${owner[@]}" "$home/bin/initdb" -D "$files/data" -U matlang -A scram-sha-256 "--pwfile=$files/password" --no-sync >/dev/null
  "${owner[@]}" "$home/bin/postgres" -D "$files/data" -h 127.0.0.1 -p "$port" -k "$files" -F 2>"$files/log" &
  stop_at_exit $! "$files"
  wait_for "$home/bin/pg_isready" -h 127.0.0.1 -p "$port"
  export MATLANG_TEST_PGVECTOR="jdbc:postgresql://127.0.0.1:$port/postgres?user=matlang&password=$password"
}

new_password() {
  od -An -N12 -tx1 /dev/urandom | tr -d ' \n'
}

# Prints the home of a JDK 25, which Trino needs.
jdk25() {
  local home
  for home in "${JAVA25_HOME-}" /usr/lib/jvm/*25*; do
    if [ -n "$home" ] && [ -x "$home/bin/javac" ]; then
      echo "$home"
      return
    fi
  done
  if ! install_packages openjdk-25-jdk-headless >&2; then
    echo "error: this system has no JDK 25 package: install one and set JAVA25_HOME" >&2
    return 1
  fi
  echo /usr/lib/jvm/java-25-openjdk-*
}
