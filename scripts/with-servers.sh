#!/usr/bin/env bash
# Runs a command beside a throw-away PostgreSQL and MariaDB, whose addresses are in POSTGRES_URL and MYSQL_URL.
set -euo pipefail

folder=$(mktemp -d)
chmod 777 "$folder"
postgres_bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
PATH=$PATH:/usr/sbin

free_port() {
  node -e "const s = net.createServer().listen(0, '127.0.0.1', () => { console.log(String(s.address().port)); s.close(); })"
}

# PostgreSQL refuses to run as root.
as_owner() {
  if ((EUID == 0)); then (cd / && runuser -u postgres -- "$@"); else "$@"; fi
}

stop() {
  as_owner "$postgres_bin/pg_ctl" -D "$folder/pg" -m immediate stop >/dev/null || true
  if [[ -n "${mariadb:-}" ]]; then kill "$mariadb" && wait "$mariadb" || true; fi
  rm -rf "$folder"
}
trap stop EXIT

postgres_port=$(free_port)
as_owner "$postgres_bin/initdb" -A trust -U postgres -E UTF8 --no-sync -D "$folder/pg" >/dev/null
as_owner "$postgres_bin/pg_ctl" -D "$folder/pg" -l "$folder/pg.log" -w \
  -o "-h 127.0.0.1 -p $postgres_port -k $folder -c fsync=off" start >/dev/null

mysql_port=$(free_port)
settings=(--no-defaults --datadir="$folder/my" --user="$(id -un)")
mariadb-install-db "${settings[@]}" --auth-root-authentication-method=normal >/dev/null
mariadbd "${settings[@]}" --bind-address=127.0.0.1 --port="$mysql_port" --socket="$folder/my.sock" \
  --character-set-server=utf8mb4 2>"$folder/my.log" &
mariadb=$!
for _ in {1..150}; do [[ -S "$folder/my.sock" ]] && break || sleep 0.2; done
[[ -S "$folder/my.sock" ]] || { cat "$folder/my.log" >&2 && exit 1; }

POSTGRES_URL=postgres://postgres@127.0.0.1:$postgres_port MYSQL_URL=mysql://root@127.0.0.1:$mysql_port "$@"
