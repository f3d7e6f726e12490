package io.github.petrel.spring.internal.source;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * What Petrel does about dynamic-datasource: it takes the primary, and refuses whatever asks for
 * another. That library's classes are known by name only.
 */
public final class DynamicSources {
  private static final String ROOT = "spring.datasource.dynamic";
  private static final String LIBRARY = "com.baomidou.dynamic.datasource.";
  private static final String ADVICE =
      "Petrel does not honour dynamic-datasource's @DS and would use the primary. Declare the other"
          + " database under petrel.datasources, and give it its mappers with"
          + " @MapperScan(sqlSessionFactoryRef = ...)";

  private final Set<String> primaries = new HashSet<>();
  private final Method chosen;

  private DynamicSources(Binder settings, Class<?> holder) {
    primaries.add(primaryName(settings));
    primaries.add(primary(settings));
    chosen = ClassUtils.getMethod(holder, "peek");
  }

  /** Null if the application lacks the library. */
  static @Nullable DynamicSources find(Binder settings, @Nullable ClassLoader loader) {
    String holder = LIBRARY + "toolkit.DynamicDataSourceContextHolder";
    return ClassUtils.isPresent(holder, loader) && isEnabled(settings)
        ? new DynamicSources(settings, ClassUtils.resolveClassName(holder, loader))
        : null;
  }

  /** The primary's name, or that of the first in its group; null if there is none. */
  public static @Nullable String primary(Binder settings) {
    String wanted = primaryName(settings);
    List<String> names =
        isEnabled(settings) ? SourceKeys.blocks(settings, ROOT + ".datasource") : List.of();
    return names.contains(wanted)
        ? wanted
        : names.stream().filter(name -> name.startsWith(wanted + "_")).findFirst().orElse(null);
  }

  static Map<String, String> keys(Binder settings, String name) {
    Map<String, String> keys = SourceKeys.block(settings, ROOT, "(?!(hikari|druid)\\.).*");
    // Spring finds master_1 under any spelling, but takes only this one.
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    keys.putAll(SourceKeys.block(settings, ROOT + ".datasource." + plain, ""));
    return keys;
  }

  private static String primaryName(Binder settings) {
    return Objects.requireNonNullElse(SourceKeys.text(settings, ROOT + ".primary"), "master");
  }

  private static boolean isEnabled(Binder settings) {
    return settings.bind(ROOT + ".enabled", Boolean.class).orElseGet(() -> true);
  }

  /** Refuses a call for which code has chosen another source by hand. */
  void refuseChoice() {
    if (ReflectionUtils.invokeMethod(chosen, null) instanceof String name && isOther(name)) {
      throw new InvalidDataAccessApiUsageException(
          "The data source '" + name + "' was chosen, but " + ADVICE);
    }
  }

  /** Fails with the places where a bean's annotations ask for what Petrel does not do. */
  public void refuseAnnotations(ListableBeanFactory beans) {
    Set<String> places = new TreeSet<>();
    for (String name : beans.getBeanDefinitionNames()) {
      Class<?> found = beans.getType(name, false);
      if (found != null && !found.getName().startsWith("org.springframework.")) {
        Class<?> type = ClassUtils.getUserClass(found);
        note(type, type.getName(), places);
        for (Method method : methods(type)) {
          note(method, type.getName() + "." + method.getName(), places);
        }
      }
    }
    if (!places.isEmpty()) {
      throw new ConfigurationException(Origin.of("@DS"), ADVICE + ". Found " + places, null);
    }
  }

  private static List<Method> methods(Class<?> type) {
    try {
      return List.of(ReflectionUtils.getAllDeclaredMethods(type));
    } catch (IllegalStateException namesAnAbsentClass) {
      return List.of();
    }
  }

  private void note(AnnotatedElement element, String place, Set<String> places) {
    MergedAnnotations all =
        MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
    MergedAnnotation<?> choice = all.get(LIBRARY + "annotation.DS");
    if (choice.isPresent() && isOther(choice.getString("value"))) {
      places.add("@DS(\"" + choice.getString("value") + "\") on " + place);
    }
    if (all.isPresent(LIBRARY + "annotation.DSTransactional")) {
      places.add("@DSTransactional, which mappers would not join, on " + place);
    }
  }

  private boolean isOther(String name) {
    return !name.isEmpty() && !primaries.contains(name);
  }
}
