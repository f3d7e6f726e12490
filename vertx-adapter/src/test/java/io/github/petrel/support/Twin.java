package io.github.petrel.support;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import io.github.petrel.FutureMapper;
import io.github.petrel.FutureSql;
import io.github.petrel.Petrel;
import io.github.petrel.UniMapper;
import io.github.petrel.UniSql;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Derives from a test's Future mapper the interface and XML of a Uni user or a stock user. */
final class Twin {
  static final Twin UNI =
      new Twin(
          "Uni_",
          Map.of(
              FutureMapper.class, UniMapper.class,
              FutureSql.class, UniSql.class,
              Future.class, Uni.class,
              ReadStream.class, Multi.class));
  static final Twin STOCK =
      new Twin(
          "Stock_", Map.of(FutureMapper.class, BaseMapper.class, ReadStream.class, List.class));

  private static final Pattern CLASS_NAME =
      Pattern.compile("io\\.github\\.petrel\\.(?:[a-z]\\w*\\.)*[A-Z][\\w$]*");

  /** Runs a method of the twin. */
  interface Call {
    Object run(Method method, Object[] args) throws ReflectiveOperationException;
  }

  private final String prefix;
  private final Map<Class<?>, Class<?>> twins;

  private Twin(String prefix, Map<Class<?>, Class<?>> known) {
    this.prefix = prefix;
    this.twins = new HashMap<>(known);
  }

  /** The mapper's twin, which is defined beside it on first use; any other type as it is. */
  synchronized Class<?> of(Class<?> type) {
    if (!twins.containsKey(type) && isMapper(type)) {
      try {
        byte[] code = TwinWriter.write(type, this);
        twins.put(
            type, MethodHandles.privateLookupIn(type, MethodHandles.lookup()).defineClass(code));
      } catch (IOException | IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
    return twins.getOrDefault(type, type);
  }

  /** An object of the original interface that passes its calls on. Default methods run on it. */
  <M> M front(Class<M> type, Call call) {
    Class<?> twin = of(type);
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, args) -> {
              Class<?> owner = method.getDeclaringClass();
              if (owner == Object.class) {
                return method.invoke(call, args);
              }
              // These are default methods only in form.
              boolean planned =
                  List.of("insertAndGet", "selectPage").contains(method.getName())
                      && owner.getPackage().equals(Petrel.class.getPackage());
              if (method.isDefault() && !planned) {
                return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
                    .unreflectSpecial(method, owner)
                    .bindTo(proxy)
                    .invokeWithArguments(args == null ? new Object[0] : args);
              }
              Method target = twin.getMethod(method.getName(), method.getParameterTypes());
              target.setAccessible(true);
              return call.run(target, args);
            }));
  }

  /** Temporary copies of the setup's XML that name the twins. */
  List<Path> xml(Setup setup) {
    List<String> resources = new ArrayList<>(setup.xml);
    setup.mappers.forEach(type -> resources.add(type.getName().replace('.', '/') + ".xml"));
    List<Path> files = new ArrayList<>();
    for (String resource : resources) {
      try (InputStream in = Twin.class.getResourceAsStream("/" + resource)) {
        if (in != null) {
          Path file = Files.createTempFile(prefix, ".xml");
          file.toFile().deleteOnExit();
          String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
          files.add(Files.writeString(file, renameIn(text)));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return files;
  }

  /** The text with the twin's name in place of each mapper's. */
  String renameIn(String text) {
    return CLASS_NAME
        .matcher(text)
        .replaceAll(match -> Matcher.quoteReplacement(rename(match.group())));
  }

  /** The name of a class's twin, without defining it. */
  synchronized String rename(String name) {
    try {
      Class<?> type = Class.forName(name, false, Twin.class.getClassLoader());
      if (twins.containsKey(type)) {
        return twins.get(type).getName();
      }
      int simple = name.lastIndexOf('.') + 1;
      return isMapper(type) ? name.substring(0, simple) + prefix + name.substring(simple) : name;
    } catch (ClassNotFoundException notAClass) {
      return name;
    }
  }

  private static boolean isMapper(Class<?> type) {
    return type.isInterface()
        && type.getName().startsWith("io.github.petrel.")
        && Arrays.stream(type.getMethods())
            .map(Method::getReturnType)
            .anyMatch(result -> result == Future.class || result == ReadStream.class);
  }
}
