package io.github.petrel.internal.connect;

/** The kinds of server. */
public enum Database {
  POSTGRESQL,
  MYSQL
}
