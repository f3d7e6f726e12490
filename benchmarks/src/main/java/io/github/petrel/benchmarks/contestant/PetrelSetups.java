package io.github.petrel.benchmarks.contestant;

import io.github.petrel.Petrel;
import io.github.petrel.benchmarks.data.Address;
import io.vertx.core.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Petrel with its default settings, but for the one that a contestant is named after. */
final class PetrelSetups {
  private PetrelSetups() {}

  static List<Setup> future(Address address, int connections, boolean coalesce) {
    return open(
        address,
        connections,
        builder -> builder.mappers(FutureStore.ItemMapper.class).coalesceReads(coalesce),
        db -> {
          FutureStore.ItemMapper mapper = db.mapper(FutureStore.ItemMapper.class);
          return new FutureStore(db, category -> mapper);
        });
  }

  /** Takes the view and its mapper anew for each call, as a request handler would. */
  static List<Setup> tenants(Address address, int connections) {
    return open(
        address,
        connections,
        builder -> builder.mappers(FutureStore.ItemMapper.class).tenancy("tenant_id"),
        db ->
            new FutureStore(
                db, category -> db.tenant(category).mapper(FutureStore.ItemMapper.class)));
  }

  static List<Setup> uni(Address address, int connections) {
    return open(
        address,
        connections,
        builder -> builder.mappers(UniStore.ItemMapper.class),
        db -> new UniStore(db.mapper(UniStore.ItemMapper.class)));
  }

  private static List<Setup> open(
      Address address,
      int connections,
      UnaryOperator<Petrel.Builder> settings,
      Function<Petrel, Store> store) {
    Loops loops = Loops.start();
    BiFunction<Context, Integer, Store> instance =
        (loop, size) -> {
          Petrel.Builder builder =
              address
                  .petrel(loops.vertx())
                  .maxConnections(size)
                  .globalConfig(ItemQueries::configure);
          return store.apply(Loops.await(loop, settings.apply(builder)::build));
        };
    List<Setup> setups = new ArrayList<>();
    setups.add(
        new Setup(
            "1-loop",
            List.of(Loops.lane(loops.first(), instance.apply(loops.first(), connections)))));
    if (connections > 1) {
      // Each loop has its share of the connections, as with the hand-written code.
      int half = connections / 2;
      setups.add(
          new Setup(
              "2-loops",
              List.of(
                  Loops.lane(loops.first(), instance.apply(loops.first(), connections - half)),
                  Loops.lane(loops.second(), instance.apply(loops.second(), half)))));
    }
    return setups;
  }
}
