package io.github.petrel.internal.config;

import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.statement.Coroutines;
import io.github.petrel.internal.config.Locations.Found;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.streams.ReadStream;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.ibatis.annotations.Mapper;
import org.apache.ibatis.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Finds the mapper interfaces and XML files that the settings name. Its methods block. */
public final class Discovery {
  private static final Set<Class<?>> ASYNC =
      Set.of(Future.class, Uni.class, ReadStream.class, Multi.class);

  private static final String REACTIVE = "mapper that returns Future or Uni";

  private Discovery() {}

  /**
   * The listed mappers, then the scanned ones.
   *
   * @param blocking whether blocking mappers can run
   * @throws ConfigurationException if a package has none
   */
  public static List<Class<?>> mappers(Settings settings, boolean blocking) {
    if (settings.mappers.contains(null)) {
      throw mistake("mappers", "a mapper is null", null);
    }
    Set<Class<?>> mappers = new LinkedHashSet<>(settings.mappers);
    for (String name : settings.scan) {
      mappers.addAll(scan("scan", name, REACTIVE, ASYNC::contains));
    }
    for (String name : settings.scanBlocking) {
      mappers.addAll(scan("scanBlocking", name, "blocking mapper", type -> !ASYNC.contains(type)));
    }
    for (String name : settings.scanAny) {
      mappers.addAll(
          blocking
              ? scan("scan", name, "mapper", type -> true)
              : scan("scan", name, REACTIVE, ASYNC::contains));
    }
    return List.copyOf(mappers);
  }

  private static List<Class<?>> scan(
      String setting, String name, String kind, Predicate<Class<?>> returned) {
    List<Class<?>> found =
        classes(setting, name).stream().filter(type -> isMapper(type, returned)).toList();
    if (found.isEmpty()) {
      throw mistake(setting, "no " + kind + " is in package " + name, null);
    }
    return found;
  }

  /**
   * The files of the mapper locations, each once. A pattern that matches nothing gets a warning.
   *
   * @throws ConfigurationException if a location without wildcards does not exist
   */
  public static List<URL> xml(Settings settings) {
    Map<String, URL> files = new LinkedHashMap<>();
    for (String location : settings.mapperLocations) {
      List<Found> found = find("mapperLocations", location);
      if (found.isEmpty()) {
        if (!Locations.isPattern(location)) {
          throw mistake("mapperLocations", "there is no file " + location, null);
        }
        warn("mapperLocations: no file matches " + location);
      }
      found.forEach(file -> files.putIfAbsent(file.url().toString(), file.url()));
    }
    return List.copyOf(files.values());
  }

  /** The named classes in the package and below, not initialised. The name may have wildcards. */
  static List<Class<?>> classes(String setting, @Nullable String packageName) {
    if (packageName == null || packageName.isBlank()) {
      throw mistake(setting, "a package name is null or empty", null);
    }
    List<Class<?>> classes = new ArrayList<>();
    for (Found file : find(setting, packageName.strip().replace('.', '/') + "/**/*.class")) {
      String name = file.name().replaceFirst("\\.class$", "").replace('/', '.');
      if (name.contains("-") || name.matches(".*\\$\\d.*")) {
        continue;
      }
      try {
        classes.add(Class.forName(name, false, Locations.loader()));
      } catch (ClassNotFoundException | LinkageError e) {
        warn(setting + ": skipped " + name + ", which cannot be loaded: " + e);
      }
    }
    return classes;
  }

  static List<Found> find(String setting, @Nullable String location) {
    if (location == null || location.isBlank()) {
      throw mistake(setting, "a location is null or empty", null);
    }
    try {
      return Locations.find(location.strip());
    } catch (UncheckedIOException | IllegalArgumentException e) {
      throw mistake(setting, "cannot search " + location + ": " + e.getMessage(), e);
    }
  }

  /** Whether it is a mapper with such a method. Service interfaces and generic bases are none. */
  private static boolean isMapper(Class<?> type, Predicate<Class<?>> returned) {
    if (!type.isInterface() || type.getTypeParameters().length > 0) {
      return false;
    }
    Method[] methods = type.getMethods();
    // One that has only suspend functions is taken, so that the warning says what to write.
    boolean coroutines =
        !BaseMapper.class.isAssignableFrom(type)
            && Arrays.stream(methods).anyMatch(method -> Coroutines.advice(method) != null);
    return (coroutines || Arrays.stream(methods).map(Method::getReturnType).anyMatch(returned))
        && (com.baomidou.mybatisplus.core.mapper.Mapper.class.isAssignableFrom(type)
            || hasMyBatisAnnotation(type)
            || Arrays.stream(methods).anyMatch(Discovery::hasMyBatisAnnotation)
            || type.getResource("/" + type.getName().replace('.', '/') + ".xml") != null);
  }

  private static boolean hasMyBatisAnnotation(AnnotatedElement element) {
    return Arrays.stream(element.getAnnotations())
        .map(Annotation::annotationType)
        .anyMatch(type -> type.getPackageName().equals(Mapper.class.getPackageName()));
  }

  static void warn(String message) {
    LogFactory.getLog(Discovery.class.getPackageName()).warn(message);
  }

  static ConfigurationException mistake(String setting, String reason, @Nullable Throwable cause) {
    return new ConfigurationException(Origin.of(setting), reason, cause);
  }
}
