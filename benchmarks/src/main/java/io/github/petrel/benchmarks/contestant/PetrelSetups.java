package io.github.petrel.benchmarks.contestant;

import com.baomidou.mybatisplus.extension.plugins.inner.InnerInterceptor;
import io.github.petrel.Petrel;
import io.github.petrel.benchmarks.data.Address;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.ibatis.session.SqlSessionFactory;

/**
 * One Petrel that two event loops share, with its default settings but for the one that a
 * contestant or workload is named after.
 */
final class PetrelSetups {
  private final Loops loops = Loops.start();
  private final Address address;
  private final int connections;

  PetrelSetups(Address address, int connections) {
    this.address = address;
    this.connections = connections;
  }

  List<Setup> future(boolean coalesce) {
    Petrel db =
        build(builder -> builder.mappers(FutureStore.ItemMapper.class).coalesceReads(coalesce));
    Map<Store.Few, FutureStore.ItemMapper> withPlugin =
        coalesce ? Map.of() : withPlugins(FutureStore.ItemMapper.class);
    FutureStore.ItemMapper mapper = db.mapper(FutureStore.ItemMapper.class);
    return shared(new FutureStore(db, category -> mapper, withPlugin));
  }

  /** Takes the view and its mapper anew for each call, as a request handler would. */
  List<Setup> tenants() {
    Petrel db =
        build(builder -> builder.mappers(FutureStore.ItemMapper.class).tenancy("tenant_id"));
    return shared(
        new FutureStore(
            db, category -> db.tenant(category).mapper(FutureStore.ItemMapper.class), Map.of()));
  }

  List<Setup> uni() {
    return shared(
        new UniStore(
            build(builder -> builder.mappers(UniStore.ItemMapper.class))
                .mapper(UniStore.ItemMapper.class)));
  }

  /** Stock's mapper, on virtual threads where the JVM has them. */
  List<Setup> blocking() {
    Petrel db = build(builder -> builder.mappers(BlockingStore.ItemMapper.class));
    BlockingStore.Library library =
        new Blocking(
            db,
            db.mapper(BlockingStore.ItemMapper.class),
            withPlugins(BlockingStore.ItemMapper.class));
    return List.of(
        BlockingStore.HAS_VIRTUAL_THREADS
            ? BlockingStore.onVirtualThreads(library, 8 * connections)
            : BlockingStore.onThreads(library, 8 * connections));
  }

  private record Blocking(
      Petrel db,
      BlockingStore.ItemMapper mapper,
      Map<Store.Few, BlockingStore.ItemMapper> withPlugin)
      implements BlockingStore.Library {
    @Override
    public <T> T call(Store.Few way, Function<BlockingStore.ItemMapper, T> work) {
      return work.apply(withPlugin.getOrDefault(way, mapper));
    }

    @Override
    public <T> T transaction(Function<BlockingStore.ItemMapper, T> work) {
      return db.transactionBlocking(tx -> work.apply(mapper));
    }

    @Override
    public SqlSessionFactory sessions() {
      return db.sqlSessionFactory();
    }
  }

  /** The mapper of an instance of its own for each way that has a plugin. */
  private <M> Map<Store.Few, M> withPlugins(Class<M> type) {
    Map<Store.Few, M> mappers = new EnumMap<>(Store.Few.class);
    for (Store.Few way : Store.Few.values()) {
      InnerInterceptor plugin = ItemPlugins.of(way);
      if (plugin != null) {
        mappers.put(
            way,
            build(builder -> builder.mappers(type).plugin(plugin).propagate(ItemPlugins.CATEGORY))
                .mapper(type));
      }
    }
    return mappers;
  }

  private Petrel build(UnaryOperator<Petrel.Builder> settings) {
    Petrel.Builder builder =
        address
            .petrel(loops.vertx())
            .maxConnections(connections)
            .globalConfig(ItemQueries::configure);
    return Loops.await(loops.first(), settings.apply(builder)::build);
  }

  private List<Setup> shared(Store store) {
    return loops.sharing(store).subList(1, 2);
  }
}
