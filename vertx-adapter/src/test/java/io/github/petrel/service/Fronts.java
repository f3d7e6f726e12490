package io.github.petrel.service;

import static io.github.petrel.support.Await.await;
import static io.github.petrel.support.Await.collect;
import static io.github.petrel.support.Await.future;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.extension.repository.AbstractRepository;
import com.baomidou.mybatisplus.extension.repository.IRepository;
import io.github.petrel.service.Bird.Birds;
import io.github.petrel.service.Bird.UniBirds;
import io.github.petrel.support.Db;
import io.github.petrel.support.Style;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.function.Function;

/** Lets one test body drive the Future, Uni and stock forms of a type, by its methods' names. */
final class Fronts {
  private Fronts() {}

  /** The service of the run's style. */
  static Object service(Db db) {
    return db.style() == Style.FUTURE
        ? new FutureServiceImpl<>(db.mapper(Birds.class))
        : new UniServiceImpl<>(db.mapper(UniBirds.class));
  }

  /** Asserts that stock's service and Petrel's return the same and leave the same rows. */
  static <I, R> R asStock(Db db, Class<I> type, Function<I, R> body) {
    Object ours = service(db);
    // The support calls the body with stock's mapper first.
    boolean[] first = {true};
    return db.actsAsStock(
        Birds.class,
        mapper -> {
          Object service = first[0] ? stock(mapper) : ours;
          first[0] = false;
          return body.apply(of(type, service));
        });
  }

  /** Results become what the interface declares: a future, a plain value or another front. */
  static <I> I of(Class<I> type, Object target) {
    return type.cast(
        Proxy.newProxyInstance(
            Fronts.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              Method same =
                  target.getClass().getMethod(method.getName(), method.getParameterTypes());
              same.setAccessible(true);
              try {
                return convert(same.invoke(target, arguments), method.getReturnType());
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }

  private static Object convert(Object result, Class<?> wanted) {
    if (wanted.isInterface() && wanted.getPackage() == Fronts.class.getPackage()) {
      return of(wanted, result);
    }
    Future<?> future;
    if (result instanceof Uni<?> uni) {
      future = future(uni);
    } else if (result instanceof Multi<?> multi) {
      future = future(multi.collect().asList());
    } else if (result instanceof ReadStream<?> stream) {
      future = collect(stream);
    } else {
      future = result instanceof Future<?> given ? given : Future.succeededFuture(result);
    }
    return wanted == Future.class ? future : await(future);
  }

  private static IRepository<Bird> stock(Birds oracle) {
    @SuppressWarnings("unchecked")
    BaseMapper<Bird> mapper = of(BaseMapper.class, oracle);
    return new AbstractRepository<BaseMapper<Bird>, Bird>() {
      @Override
      public BaseMapper<Bird> getBaseMapper() {
        return mapper;
      }

      @Override
      public Class<Bird> getEntityClass() {
        return Bird.class;
      }

      @Override
      public boolean saveBatch(Collection<Bird> birds, int size) {
        throw new UnsupportedOperationException("stock's needs Spring");
      }

      @Override
      public boolean saveOrUpdateBatch(Collection<Bird> birds, int size) {
        return saveBatch(birds, size);
      }

      @Override
      public boolean updateBatchById(Collection<Bird> birds, int size) {
        return saveBatch(birds, size);
      }
    };
  }
}
