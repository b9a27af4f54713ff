package dev.sluice.r2dbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgresTest extends TableLookupContract {
  private Postgres server;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    Optional<Path> programs = Postgres.findPrograms();
    assumeTrue(programs.isPresent(), "PostgreSQL is not installed");
    server = Postgres.start(programs.get(), folder);
    connections = server.connections("postgres");
    execute("create extension citext");
    createTables("citext", "generate_series(1, 200000) n");
  }

  @AfterAll
  void stop() throws IOException {
    if (server != null) {
      server.close();
    }
  }

  @Override
  String plan(String sql, String[] keys) {
    return String.join(
        "\n",
        new Database(connections)
            .query("explain " + sql, List.of((Object) keys), row -> row.get(0, String.class))
            .toIterable());
  }

  @Test
  void collationsDomainsAndEnumsCompareInTheirOwnWay() {
    execute(
        """
        create collation loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false);
        create domain short as varchar(2) check (value <> 'no');
        create type mood as enum ('good', 'bad');
        create table odd (word text collate loose, brief short, mood mood);
        insert into odd values ('Straße', 'ab', 'good')""");

    assertThat(found(TableLookup.of(connections, "odd", "word"), "strasse", "STRAßE", "strase"))
        .containsExactly("strasse", "STRAßE");
    assertThat(found(TableLookup.of(connections, "odd", "brief"), "ab", "abc", "no"))
        .containsExactly("ab");
    assertThat(found(TableLookup.of(connections, "odd", "mood"), "good", "bad", "ugly"))
        .containsExactly("good");
  }

  @Test
  void aTextThatTheEncodingLacksDoesNotHarmItsBatch() {
    execute("create database latin encoding 'LATIN1' template template0");
    var latin = server.connections("latin");
    new Database(latin)
        .query("create table word as select 'é'::text word", List.of(), row -> 1)
        .blockLast();

    assertThat(found(TableLookup.of(latin, "word", "word"), "é", "€")).containsExactly("é");
  }
}
