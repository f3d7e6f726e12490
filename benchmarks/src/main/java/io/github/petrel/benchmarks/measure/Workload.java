package io.github.petrel.benchmarks.measure;

import io.github.petrel.benchmarks.contestant.Contestant;
import java.util.Locale;

/** The kinds of work, in the order in which they run. */
public enum Workload {
  BY_ID("selectById", Kind.CALL, 1),
  OWN_SELECT("3 rows by an own @Select", Kind.CALL, 1),
  DYNAMIC_SQL("3 rows by where and foreach", Kind.CALL, 1),
  TENANT_PLUGIN("3 rows under the tenant plugin", Kind.CALL, 1),
  PERMISSION_PLUGIN("3 rows under the permission plugin", Kind.CALL, 1),
  LIST("20 rows by lambda wrapper", Kind.CALL, 1),
  PAGE("selectPage with its count", Kind.CALL, 1),
  PACED("selectById, 2,000 a second", Kind.PACED, 1),
  BESIDE_SLOW("selectById, 2,000 a second, beside a 2-second query", Kind.PACED, 1),
  BESIDE_LOCK("selectById, 2,000 a second, beside a 2-second lock wait", Kind.PACED, 1),
  IDS_10K("selectByIds, 10,000 ids", Kind.BATCH, 10_000),
  IDS_100K("selectByIds, 100,000 ids", Kind.BATCH, 100_000),
  UPDATE("updateById", Kind.CALL, 1),
  TRANSACTION("a transaction: read, then update", Kind.CALL, 1),
  INSERT("insert 10,000 rows", Kind.BATCH, 10_000),
  INSERT_100K("insert 100,000 rows", Kind.BATCH, 100_000);

  /** How the calls arrive. */
  public enum Kind {
    /** Many in flight; each is followed by another as it ends. */
    CALL,
    /** At a fixed rate, for as long as the slow query takes. */
    PACED,
    /** One at a time, and figures are given by row. */
    BATCH
  }

  public static final int PACED_RATE = 2_000;
  public static final int PACED_SECONDS = 2;

  private final String title;
  private final Kind kind;
  private final int rows;

  Workload(String title, Kind kind, int rows) {
    this.title = title;
    this.kind = kind;
    this.rows = rows;
  }

  public String title() {
    return title;
  }

  public Kind kind() {
    return kind;
  }

  /** The rows or ids in a batch; 1 for other calls. */
  public int rows() {
    return rows;
  }

  /** Whether this is one of the workloads on which the libraries are compared. */
  public boolean isRace() {
    return kind == Kind.CALL || this == INSERT;
  }

  /** The workload that this one is compared with, and so takes turns with; else itself. */
  public Workload baseline() {
    return switch (this) {
      case BESIDE_SLOW, BESIDE_LOCK -> PACED;
      case IDS_100K -> IDS_10K;
      case INSERT_100K -> INSERT;
      default -> this;
    };
  }

  /** Whether it changes rows of the full table. */
  public boolean updates() {
    return this == UPDATE || this == TRANSACTION;
  }

  /** Whether every library can do it in its ordinary way. */
  public boolean isBasic() {
    return this == BY_ID || this == LIST || this == PAGE || this == UPDATE || this == INSERT;
  }

  public boolean includes(Contestant contestant) {
    return switch (contestant) {
      case PETREL -> true;
      case COALESCE -> this == BY_ID;
      case POOL -> kind == Kind.CALL && isBasic();
      case VERTX -> isRace() || baseline() == PACED;
      case STOCK, BLOCKING -> isRace();
      default -> isBasic();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
