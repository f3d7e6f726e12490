package released;

import com.baomidou.mybatisplus.annotation.IdType;
import com.baomidou.mybatisplus.annotation.TableId;
import com.baomidou.mybatisplus.annotation.Version;
import com.baomidou.mybatisplus.core.metadata.OrderItem;
import com.baomidou.mybatisplus.core.toolkit.Wrappers;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.Petrel;
import io.github.petrel.UniMapper;
import io.github.petrel.core.page.Keyset;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import java.util.stream.LongStream;

/** A user's program. It is compiled against the released commit, so it uses nothing newer. */
@SuppressWarnings("JavaUtilDate") // Users store it.
public final class Ledger implements AutoCloseable {
  public enum Kind {
    DEBIT,
    CREDIT
  }

  public static class Entry {
    @TableId(type = IdType.INPUT)
    public Long id;

    public String note;
    public BigDecimal amount;
    public Double ratio;
    public Float weight;
    public Boolean settled;
    public Kind kind;
    public UUID token;
    public byte[] scan;
    public JsonObject extra;
    public LocalDate due;
    public LocalTime clock;
    public Duration delay;
    public LocalDateTime wall;
    public Instant made;
    public Date seen;
    @Version public Integer version;

    static Entry of(long id) {
      Entry entry = new Entry();
      entry.id = id;
      entry.note = "it's \\ 海燕 \uD83D\uDC26 " + id;
      entry.amount = new BigDecimal("12345678901234567.89").add(BigDecimal.valueOf(id % 2));
      entry.ratio = 0.1 + 0.2 * id;
      entry.weight = Float.parseFloat(System.getProperty("weight")) + id;
      entry.settled = id % 2 == 0;
      entry.kind = id % 2 == 0 ? Kind.DEBIT : Kind.CREDIT;
      entry.token = new UUID(-id, id);
      entry.scan = new byte[] {0, '\'', '\\', (byte) -id};
      entry.extra = JsonObject.of("n", "\"" + id);
      entry.due = LocalDate.of(2024, 2, 29).plusDays(id);
      entry.clock = LocalTime.parse("23:59:59.999999");
      entry.delay = Duration.ofMinutes(90 * id);
      entry.wall = LocalDateTime.parse("2024-03-31T02:30:00.000001");
      entry.made = Instant.parse("2024-07-01T22:30:00.123456Z").plusSeconds(id);
      entry.seen = new Date(1_700_000_000_123L + id);
      entry.version = 1;
      return entry;
    }

    @Override
    public String toString() {
      return Arrays.asList(
              id,
              note,
              amount,
              ratio,
              weight,
              settled,
              kind,
              token,
              Arrays.toString(scan),
              extra,
              due,
              clock,
              delay,
              wall,
              made,
              seen.getTime(),
              version)
          .toString();
    }
  }

  public interface Entries extends FutureMapper<Entry> {}

  public interface LazyEntries extends UniMapper<Entry> {}

  private static final Keyset BY_TWO =
      Keyset.of(2, OrderItem.desc("amount"), OrderItem.asc("made"), OrderItem.asc("weight"));

  private final Vertx vertx = Vertx.vertx();
  private final Petrel db;
  private final Entries entries;

  Ledger(String url, String user, String password, JsonObject settings) {
    db =
        Petrel.builder(vertx)
            .url(url)
            .user(user)
            .password(password)
            .config(JsonObject.of("petrel", settings))
            .globalConfig(global -> global.setBanner(false))
            .mappers(Entries.class, LazyEntries.class)
            .build()
            .await();
    entries = db.mapper(Entries.class);
  }

  /** Stores the entries, and prints the token after their first page. */
  public static void main(String[] arguments) {
    String password = System.getenv("PASSWORD");
    try (Ledger ledger = new Ledger(arguments[0], arguments[1], password, new JsonObject())) {
      ledger.entries.insert(Entry.of(1)).await();
      ledger.entries.insert(LongStream.rangeClosed(2, 5).mapToObj(Entry::of).toList()).await();
      System.out.println(ledger.entries.selectKeyset(BY_TWO, null).await().nextToken());
    }
  }

  /** Reads what was stored, and goes on working with it. */
  void resume(String token) {
    expect(
        LongStream.rangeClosed(1, 5).mapToObj(Entry::of).toList(),
        entries.selectList(Wrappers.<Entry>query().orderByAsc("id")).await());
    expect(
        List.of(Entry.of(5), Entry.of(2)),
        entries.selectKeyset(BY_TWO.after(token), null).await().records());
    Entry first = Entry.of(1);
    expect(
        1L,
        entries
            .selectCount(Wrappers.<Entry>query().eq("made", first.made).eq("token", first.token))
            .await());
    expect(1, db.transaction(tx -> entries.updateById(first)).await());
    expect(first, db.mapper(LazyEntries.class).selectById(1L).await().indefinitely());
    expect(5L, entries.selectPage(Page.of(2, 2), null).await().getTotal());
  }

  private static void expect(Object expected, Object actual) {
    if (!expected.toString().equals(String.valueOf(actual))) {
      throw new AssertionError("expected " + expected + "\nbut got  " + actual);
    }
  }

  @Override
  public void close() {
    db.close().await();
    vertx.close().await();
  }
}
