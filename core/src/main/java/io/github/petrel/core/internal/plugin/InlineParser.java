package io.github.petrel.core.internal.plugin;

import com.baomidou.mybatisplus.extension.parser.JsqlParserGlobal;
import com.baomidou.mybatisplus.jsqlparser.JsqlParserThreadPool;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets plugins parse on the calling thread. The parser's executor is JVM-wide, so this one hands
 * all other threads' work to the executor that was there before.
 */
public final class InlineParser extends AbstractExecutorService {
  private static final ThreadLocal<Boolean> INLINE = ThreadLocal.withInitial(() -> false);

  private final @Nullable ExecutorService others;

  private InlineParser(@Nullable ExecutorService others) {
    this.others = others;
  }

  /** Runs the work with parsing on this thread. */
  @SuppressWarnings("deprecation") // Only the field tells the user's executor from the default.
  public static <T extends @Nullable Object> T during(Supplier<T> work) {
    ExecutorService installed = JsqlParserGlobal.executorService;
    if (!(installed instanceof InlineParser)) {
      JsqlParserGlobal.setExecutorService(new InlineParser(installed));
    }
    boolean before = INLINE.get();
    INLINE.set(true);
    try {
      return work.get();
    } finally {
      INLINE.set(before);
    }
  }

  private ExecutorService others() {
    return others != null ? others : JsqlParserThreadPool.getDefaultThreadPoolExecutor();
  }

  @Override
  public void execute(Runnable parse) {
    if (INLINE.get()) {
      parse.run();
    } else {
      others().execute(parse);
    }
  }

  @Override
  public void shutdown() {
    others().shutdown();
  }

  @Override
  public List<Runnable> shutdownNow() {
    return others().shutdownNow();
  }

  @Override
  public boolean isShutdown() {
    return others().isShutdown();
  }

  @Override
  public boolean isTerminated() {
    return others().isTerminated();
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return others().awaitTermination(timeout, unit);
  }
}
