package io.github.petrel.benchmarks.contestant;

import io.github.petrel.benchmarks.data.Address;
import java.util.List;
import java.util.Locale;

/** The libraries, and the ways of using Petrel, that are measured. Each gets a JVM of its own. */
public enum Contestant {
  PETREL("Petrel, Future"),
  UNI("Petrel, Uni"),
  TENANT("Petrel, 1,000 tenants"),
  COALESCE("Petrel, coalesceReads"),
  BLOCKING("Petrel, unchanged mappers"),
  VERTX("Hand-written Vert.x"),
  POOL("The same, not pipelined"),
  STOCK("MyBatis-Plus on HikariCP"),
  HIBERNATE("Hibernate Reactive"),
  R2DBC("mybatis-r2dbc");

  private final String title;

  Contestant(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  public boolean isPetrel() {
    return compareTo(VERTX) < 0;
  }

  /** Connects, for the life of the JVM. Batches run on the first set-up. */
  public List<Setup> open(Address address, int connections) {
    return switch (this) {
      case PETREL -> new PetrelSetups(address, connections).future(false);
      case UNI -> new PetrelSetups(address, connections).uni();
      case TENANT -> new PetrelSetups(address, connections).tenants();
      case COALESCE -> new PetrelSetups(address, connections).future(true);
      case BLOCKING -> new PetrelSetups(address, connections).blocking();
      case VERTX -> VertxStore.open(address, connections);
      case POOL -> VertxStore.open(address, connections).subList(0, 1);
      case STOCK -> StockStore.open(address, connections);
      case HIBERNATE -> HibernateStore.open(address, connections);
      case R2DBC -> R2dbcStore.open(address, connections);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
