package io.github.petrel.blocking.internal.executor;

import com.baomidou.mybatisplus.extension.plugins.MybatisPlusInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.OptimisticLockerInnerInterceptor;
import com.baomidou.mybatisplus.extension.plugins.inner.PaginationInnerInterceptor;
import java.util.ArrayList;
import java.util.List;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.executor.resultset.ResultSetHandler;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.plugin.Intercepts;
import org.apache.ibatis.plugin.Signature;
import org.apache.ibatis.session.Configuration;

/**
 * The configuration's interceptors, without those whose plugins Petrel runs itself. Libraries add
 * theirs after start-up, so the list is looked at for each call.
 */
public final class Interceptors {
  private static final int WITH_BOUND_SQL = 6;

  private final Configuration configuration;
  private final List<Interceptor> absorbed;
  private volatile Chain chain;

  /**
   * The interceptors in force.
   *
   * @param pages whether one has a paging plugin of its own
   * @param locks whether one has an optimistic lock of its own
   */
  public record Chain(
      List<Interceptor> given,
      List<Interceptor> running,
      boolean seesReads,
      boolean seesWrites,
      boolean pages,
      boolean locks) {
    /** The target inside all the interceptors. */
    public <T> T around(Class<T> type, T target) {
      Object wrapped = target;
      for (Interceptor interceptor : running) {
        wrapped = interceptor.plugin(wrapped);
      }
      return type.cast(wrapped);
    }
  }

  Interceptors(Configuration configuration, List<Interceptor> absorbed) {
    this.configuration = configuration;
    this.absorbed = absorbed;
    this.chain = chain(List.copyOf(configuration.getInterceptors()));
  }

  public Chain current() {
    Chain last = chain;
    List<Interceptor> given = configuration.getInterceptors();
    if (!last.given.equals(given)) {
      last = chain(List.copyOf(given));
      chain = last;
    }
    return last;
  }

  private Chain chain(List<Interceptor> given) {
    List<Interceptor> running = new ArrayList<>();
    for (Interceptor interceptor : given) {
      if (!absorbed.contains(interceptor)) {
        running.add(interceptor);
      } else if (running.stream().anyMatch(Interceptors::needsBoundSql)) {
        // Such a one sees only the queries that an interceptor around it has rendered.
        running.add(new MybatisPlusInterceptor());
      }
    }
    boolean any = !running.isEmpty();
    boolean writes =
        given.stream()
            .anyMatch(interceptor -> !absorbed.contains(interceptor) && !onlyReads(interceptor));
    boolean pages = has(running, PaginationInnerInterceptor.class);
    boolean locks = has(running, OptimisticLockerInnerInterceptor.class);
    if (any) {
      running.add(new WrapperGuard());
    }
    return new Chain(given, List.copyOf(running), any, writes, pages, locks);
  }

  private static List<Signature> signatures(Interceptor interceptor) {
    Intercepts declared = interceptor.getClass().getAnnotation(Intercepts.class);
    return declared == null ? List.of() : List.of(declared.value());
  }

  private static boolean needsBoundSql(Interceptor interceptor) {
    List<Signature> queries =
        signatures(interceptor).stream()
            .filter(
                signature ->
                    signature.type() == Executor.class && signature.method().equals("query"))
            .toList();
    return !queries.isEmpty()
        && queries.stream().allMatch(query -> query.args().length == WITH_BOUND_SQL);
  }

  private static boolean onlyReads(Interceptor interceptor) {
    List<Signature> all = signatures(interceptor);
    return !all.isEmpty()
        && all.stream()
            .allMatch(
                signature ->
                    signature.method().startsWith("query")
                        || (signature.type() == ResultSetHandler.class
                            && signature.method().endsWith("ResultSets")));
  }

  private static boolean has(List<Interceptor> interceptors, Class<?> plugin) {
    return interceptors.stream()
        .anyMatch(
            interceptor ->
                interceptor instanceof MybatisPlusInterceptor stock
                    && stock.getInterceptors().stream().anyMatch(plugin::isInstance));
  }
}
