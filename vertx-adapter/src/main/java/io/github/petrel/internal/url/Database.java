package io.github.petrel.internal.url;

/** The kinds of server. */
public enum Database {
  POSTGRESQL,
  MYSQL
}
