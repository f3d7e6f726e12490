package io.github.petrel.hazard;

import static io.github.petrel.support.Await.VERTX;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.future;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.FieldFill;
import com.baomidou.mybatisplus.annotation.TableField;
import com.baomidou.mybatisplus.annotation.TableLogic;
import com.baomidou.mybatisplus.annotation.Version;
import com.baomidou.mybatisplus.core.conditions.Wrapper;
import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.inner.BlockAttackInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.DynamicTableNameJsqlParserInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.UniMapper;
import io.github.petrel.core.page.Keyset;
import io.github.petrel.crud.Filler;
import io.github.petrel.plugin.Notes;
import io.vertx.core.Future;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.ibatis.annotations.Select;
import reactor.blockhound.BlockHound;

/** Makes every kind of call on an event loop under BlockHound; exits with 1 if anything blocked. */
final class EventLoopProbe {
  enum State {
    OPEN
  }

  static class Ticket {
    Long id;
    String title = "t";
    State state = State.OPEN;
    LocalDateTime opened = LocalDateTime.of(2020, 1, 2, 3, 4);
    @Version Integer version = 1;
    @TableLogic Integer deleted;

    @TableField(fill = FieldFill.INSERT_UPDATE)
    String updatedBy;

    String getTitle() {
      return title;
    }
  }

  interface Tickets extends FutureMapper<Ticket> {
    @Select("<script>select title from ticket <if test='n > 0'>where version >= #{n}</if></script>")
    Future<List<String>> titles(int n);
  }

  interface LazyTickets extends UniMapper<Ticket> {}

  private static final List<Throwable> BLOCKED = new CopyOnWriteArrayList<>();

  private EventLoopProbe() {}

  public static void main(String[] args) {
    try {
      BlockHound.builder()
          .loadIntegrations()
          // Logins and TLS read /dev/urandom, which never waits.
          .allowBlockingCallsInside("java.security.SecureRandom", "nextBytes")
          .blockingMethodCallback(method -> BLOCKED.add(new Error("blocked in " + method)))
          .install();
      tour(args, petrel -> {}, db -> db);
      tour(
          args,
          petrel ->
              petrel
                  .plugin(Notes.tenantLine(() -> 1L))
                  .plugin(new DynamicTableNameJsqlParserInnerInterceptor((sql, table) -> table))
                  .plugin(new BlockAttackInnerInterceptor()),
          db -> db);
      tour(args, petrel -> petrel.tenancy("tenant_id").coalesceReads(true), db -> db.tenant(2));
      check();
      System.exit(0);
    } catch (Throwable e) {
      BLOCKED.stream().map(EventLoopProbe::place).distinct().forEach(System.err::println);
      e.printStackTrace();
      System.exit(1);
    }
  }

  private static String place(Throwable blocked) {
    return Arrays.stream(blocked.getStackTrace())
        .skip(3)
        .filter(frame -> frame.getModuleName() == null || frame.getMethodName().equals("<clinit>"))
        .limit(12)
        .map(Object::toString)
        .collect(Collectors.joining("\n  at ", blocked.getMessage() + "\n  at ", ""));
  }

  private static void check() {
    assertThat(BLOCKED.size()).as("blocking calls").isZero();
    assertThat(Thread.getAllStackTraces().keySet())
        .as("stock's parser pool and clock thread")
        .noneMatch(thread -> thread.getName().matches("(?i).*(jsqlparser|system clock).*"));
    onLoop(
        () -> {
          LockSupport.parkNanos(1);
          return Future.succeededFuture();
        });
    assertThat(BLOCKED).as("BlockHound watches the event loop").isNotEmpty();
  }

  private static void tour(
      String[] args, Consumer<Petrel.Builder> more, UnaryOperator<Petrel> view) {
    Petrel.Builder builder =
        Petrel.builder(VERTX)
            .url(args[0])
            .user(args[1])
            .password(System.getenv("PASSWORD"))
            .mappers(Tickets.class, LazyTickets.class)
            .globalConfig(global -> global.setMetaObjectHandler(new Filler(() -> "probe")));
    more.accept(builder);
    Petrel db = view.apply(onLoop(builder::build));
    Ticket ticket = new Ticket();
    Supplier<Tickets> tickets = () -> db.mapper(Tickets.class);
    Supplier<LazyTickets> lazy = () -> db.mapper(LazyTickets.class);
    Supplier<Wrapper<Ticket>> titled =
        () -> Wrappers.<Ticket>lambdaQuery().in(Ticket::getTitle, "t", "u");
    List<Supplier<Future<?>>> calls =
        List.of(
            () -> tickets.get().insert(ticket),
            () -> tickets.get().insert(List.of(new Ticket(), new Ticket())),
            () -> Future.all(tickets.get().selectById(ticket.id), tickets.get().selectById(0L)),
            () -> tickets.get().selectMaps(titled.get()),
            () ->
                tickets
                    .get()
                    .selectPage(Page.<Ticket>of(2, 1).addOrder(OrderItem.asc("id")), titled.get()),
            () -> tickets.get().selectKeyset(Keyset.of(1), null),
            () -> tickets.get().titles(1),
            () -> tickets.get().updateById(List.of(ticket)),
            () -> tickets.get().update(ticket, titled.get()),
            () -> tickets.get().updateWithRetry(ticket.id, 2, loaded -> loaded.title = "u"),
            () -> tickets.get().upsert(ticket),
            () -> tickets.get().insert(ticket).otherwiseEmpty(),
            () -> tickets.get().selectById(null).otherwiseEmpty(),
            () -> collect(tickets.get().stream(titled.get(), 1)),
            () -> db.transaction(tx -> tx.savepoint(in -> in.mapper(Tickets.class).exists(null))),
            () -> db.mapper(FutureSql.class).selectList(Ticket.class, "select * from ticket"),
            () -> future(lazy.get().selectList(titled.get())),
            () -> future(lazy.get().stream(null).collect().asList()),
            () -> future(db.transactionUni(tx -> lazy.get().deleteByIds(List.of(ticket.id)))),
            db::close);
    calls.forEach(call -> onLoop(() -> call.get().mapEmpty()));
  }
}
