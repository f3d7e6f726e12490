package io.github.petrel.spring.internal.source;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.util.StringUtils;

/** The application's data sources by name. Thread-safe. */
public final class SourceRegistry {
  public static final String DEFAULT = "default";

  private final ConfigurableListableBeanFactory beans;
  private final Binder settings;
  private final List<String> names;
  private final @Nullable DynamicSources dynamic;
  private final List<Source> started = new CopyOnWriteArrayList<>();

  public SourceRegistry(
      ConfigurableListableBeanFactory beans, Binder settings, List<String> names) {
    this.beans = beans;
    this.settings = settings;
    this.names = List.copyOf(names);
    this.dynamic =
        names.contains(DEFAULT) ? DynamicSources.find(settings, beans.getBeanClassLoader()) : null;
  }

  /** Such as {@code sqlSessionFactory}, or {@code oldOrdersSqlSessionFactory} for "old-orders". */
  public static String beanName(String source, String kind) {
    return source.equals(DEFAULT)
        ? StringUtils.uncapitalize(kind)
        : Pattern.compile("-(.)")
                .matcher(source)
                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT))
            + kind;
  }

  public List<String> names() {
    return names;
  }

  /** Starts it, if that is still to do. */
  public Source get(String name) {
    return beans.getBean(beanName(name, "PetrelSource"), Source.class);
  }

  public List<Source> started() {
    return started;
  }

  /** Notes a source that has just started. {@code SqlRunner} stays with the default one. */
  public void add(Source source) {
    source.sessions().serveStaticHelpers();
    started.add(source);
    started.stream()
        .filter(each -> each.name().equals(DEFAULT))
        .forEach(each -> each.sessions().serveStaticHelpers());
  }

  public SourceAddress address(String name) {
    return name.equals(DEFAULT)
        ? SourceAddress.ofDefault(beans, settings)
        : SourceAddress.ofNamed(beans, settings, name);
  }

  public @Nullable DynamicSources dynamic() {
    return dynamic;
  }

  /** What refuses this source's calls while dynamic-datasource is told to use another. */
  public Runnable dynamicCheck(String name) {
    return dynamic != null && name.equals(DEFAULT) ? dynamic::refuseChoice : () -> {};
  }
}
