package io.github.petrel.core.support;

import io.github.petrel.core.internal.dialect.Dialect;
import io.github.petrel.core.internal.mysql.ConnectorJ;
import io.github.petrel.core.internal.mysql.MysqlDialect;
import io.github.petrel.core.internal.mysql.MysqlGrammar;
import io.github.petrel.core.internal.postgres.Pgjdbc;
import io.github.petrel.core.internal.postgres.PostgresDialect;
import io.github.petrel.core.internal.postgres.PostgresGrammar;
import io.github.petrel.core.internal.sql.Grammar;
import io.github.petrel.core.internal.sql.Server;
import io.github.petrel.core.internal.value.ValueRules;
import java.time.ZoneId;

/** Each database's own parts of core. No server stands behind them. */
public enum Database {
  POSTGRESQL,
  MYSQL;

  public Grammar grammar() {
    return this == POSTGRESQL ? PostgresGrammar.INSTANCE : MysqlGrammar.INSTANCE;
  }

  /** In a zone with summer time, and without exact values. */
  public ValueRules rules() {
    return new ValueRules(
        ZoneId.of("Europe/Berlin"),
        this == POSTGRESQL ? Pgjdbc.INSTANCE : ConnectorJ.INSTANCE,
        false);
  }

  public Dialect dialect() {
    return this == POSTGRESQL
        ? new PostgresDialect(rules())
        : new MysqlDialect(rules(), new Server(grammar(), false, true, 1 << 20, true));
  }
}
