# shellcheck shell=bash
# Lists every value in every table of a store, without the help of mbsp and without knowing its
# schema. Each line is "TABLE|PRIMARY KEY|COLUMN|VALUE". Source postgres.sh first.

# Reads a copy of the folder "data", because sqlite3 would fold the write-ahead log into the file.
list_sqlite_values() {
    rm -rf data-copy
    cp -r data data-copy
    # The first query writes one query for each column, and the second sqlite3 runs those.
    sqlite3 -init /dev/null -batch data-copy/mbsp.db >queries.sql <<'END'
SELECT format('SELECT %Q, %s, %Q, quote("%w") FROM "%w";', t.name,
              coalesce((SELECT group_concat(format('quote("%w")', name), ' || '','' || ')
                        FROM pragma_table_info(t.name) WHERE pk > 0), 'NULL'),
              c.name, c.name, t.name)
FROM sqlite_schema AS t, pragma_table_info(t.name) AS c WHERE t.type = 'table';
END
    sqlite3 -init /dev/null -batch -bail data-copy/mbsp.db <queries.sql
}

# The query writes one query for each column, and \gexec runs those.
list_postgres_values() {
    run_psql <<'END'
SELECT format('SELECT %L, concat_ws('','', %s), %L, quote_nullable(%I) FROM %I', table_name,
              coalesce((SELECT string_agg(quote_ident(attname), ', ' ORDER BY attnum)
                        FROM pg_index JOIN pg_attribute
                          ON attrelid = indrelid AND attnum = ANY (indkey)
                        WHERE indisprimary AND indrelid = CAST(table_name AS regclass)), 'NULL'),
              column_name, column_name, table_name)
FROM information_schema.columns WHERE table_schema = 'public' \gexec
END
}
