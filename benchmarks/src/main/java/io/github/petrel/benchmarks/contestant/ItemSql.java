package io.github.petrel.benchmarks.contestant;

/** The statements of the contestants whose SQL is written by hand. */
final class ItemSql {
  static final String VALUE_COLUMNS =
      "name, email, category, score, price, active, updated_at, version, deleted";
  static final String SELECT = "SELECT id, " + VALUE_COLUMNS + " FROM item";
  static final String INSERT = "INSERT INTO item (" + VALUE_COLUMNS + ") VALUES ";

  private ItemSql() {}
}
