package io.github.petrel.plugin;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.future;
import static io.github.petrel.support.Await.onLoop;
import static org.assertj.core.api.Assertions.assertThat;

import com.baomidou.mybatisplus.annotation.InterceptorIgnore;
import com.baomidou.mybatisplus.core.plugins.IgnoreStrategy;
import com.baomidou.mybatisplus.core.plugins.InterceptorIgnoreHelper;
import com.baomidou.mybatisplus.extension.plugins.pagination.Page;
import io.github.petrel.FutureMapper;
import io.github.petrel.UniMapper;
import io.github.petrel.support.Db;
import io.github.petrel.support.DbTest;
import io.github.petrel.support.Fixture;
import io.github.petrel.support.Style;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.RegisterExtension;

/** MyBatis-Plus's ignore switch is a thread-local, which all requests of an event loop share. */
class IgnoreSwitchTest {
  interface LazyNotes extends UniMapper<Note> {
    @InterceptorIgnore(tenantLine = "true")
    default Uni<Long> countUnfiltered() {
      return selectCount(null);
    }
  }

  @InterceptorIgnore(tenantLine = "true")
  interface EveryNote extends FutureMapper<Note> {}

  private static final IgnoreStrategy EVERY_TENANT =
      IgnoreStrategy.builder().tenantLine(true).build();

  @RegisterExtension
  static final Fixture FIXTURE =
      new Fixture(
          setup ->
              Notes.describe(
                  setup
                      .mappers(LazyNotes.class, EveryNote.class)
                      .plugin(Notes.tenantLine(() -> 2L))));

  @DbTest
  void theSwitchCoversEveryStatementOfItsCallAndNoOtherCall(Db db) {
    Notes notes = db.mapper(Notes.class);
    Page<Note> page = Page.of(1, 1);
    List<Object> results =
        onLoop(
            () ->
                Future.all(
                        ignoring(() -> notes.selectList(page, null).compose(rows -> notes.total())),
                        notes.total(),
                        ignoring(() -> notes.withSiblings(1).map(note -> note.siblings.size())),
                        notes.countUnfiltered().compose(all -> notes.total()),
                        notes.total())
                    .map(all -> all.list()));
    assertThat(page.getTotal()).isEqualTo(5);
    assertThat(results).containsExactly(2L, 2L, 5, 2L, 2L);
  }

  @DbTest
  void aCallLeavesTheCallersSwitchAsItWas(Db db) {
    Notes notes = db.mapper(Notes.class);
    Future<Long> second =
        ignoring(
            () -> {
              await(notes.countUnfiltered());
              return notes.total();
            });
    assertThat(await(second)).isEqualTo(5);
    await(notes.countUnfiltered());
    assertThat(InterceptorIgnoreHelper.hasIgnoreStrategy()).isFalse();
  }

  @DbTest(styles = Style.UNI)
  void aUniKeepsTheSwitchOfItsCallNotOfItsSubscriber(Db db) {
    LazyNotes notes = db.mapper(LazyNotes.class);
    Uni<Long> unfiltered = ignoring(() -> notes.selectCount(null));
    Uni<Long> filtered = notes.selectCount(null);
    assertThat(await(unfiltered)).isEqualTo(5);
    assertThat(await(ignoring(() -> future(filtered)))).isEqualTo(2);
  }

  @DbTest(styles = Style.FUTURE)
  void theAnnotationOnADefaultMethodCoversItsCalls(Db db) {
    assertThat(await(db.mapper(Notes.class).countUnfiltered())).isEqualTo(5);
    assertThat(await(db.mapper(LazyNotes.class).countUnfiltered())).isEqualTo(5);
  }

  @DbTest
  void theAnnotationOnAMapperCoversPetrelsOwnMethods(Db db) {
    EveryNote notes = db.mapper(EveryNote.class);
    assertThat(await(notes.selectPage(Page.of(1, 1), null)).getTotal()).isEqualTo(5);
    assertThat(await(notes.upsert(Note.of(1L, "x")))).isOne();
    assertThat(await(notes.updateAllColumnById(Note.of(2L, "x")))).isOne();
    assertThat(await(collect(notes.stream(null)))).hasSize(5);
  }

  private static <T> T ignoring(Supplier<T> call) {
    return InterceptorIgnoreHelper.execute(EVERY_TENANT, call);
  }
}
