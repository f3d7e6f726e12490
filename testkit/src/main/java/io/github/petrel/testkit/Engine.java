package io.github.petrel.testkit;

/** A kind of database server. */
public enum Engine {
  /** PostgreSQL; version 14 when embedded. */
  POSTGRESQL,
  /** MariaDB, version 11.4 when embedded, or MySQL. Its settings may say {@code mysql} too. */
  MARIADB
}
