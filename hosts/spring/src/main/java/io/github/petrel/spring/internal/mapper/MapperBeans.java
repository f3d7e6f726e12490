package io.github.petrel.spring.internal.mapper;

import io.github.petrel.spring.internal.source.SourceRegistry;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mybatis.spring.mapper.MapperFactoryBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanReference;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.util.StringUtils;

/** Tells from mybatis-spring's bean definitions which mappers a source will be asked for. */
public final class MapperBeans {
  private final Map<String, Set<Class<?>>> bySource = new HashMap<>();
  private final Map<String, Set<String>> sourcesByNamespace = new HashMap<>();

  public MapperBeans(ConfigurableListableBeanFactory beans, SourceRegistry sources) {
    for (String name : beans.getBeanDefinitionNames()) {
      Class<?> type = mapperOf(beans, name);
      if (type != null) {
        String source = sourceOf(beans, name, sources);
        bySource.computeIfAbsent(source, first -> new LinkedHashSet<>()).add(type);
        sourcesByNamespace.computeIfAbsent(type.getName(), first -> new HashSet<>()).add(source);
      }
    }
  }

  public Class<?>[] of(String source) {
    return bySource.getOrDefault(source, Set.of()).toArray(Class<?>[]::new);
  }

  /** False for the namespace of another source's mapper, whose entity must stay with that one. */
  public boolean mayHave(String source, String namespace) {
    Set<String> owners = sourcesByNamespace.get(namespace);
    return owners == null || owners.contains(source);
  }

  /** A scan also finds the application's base of mappers, which has no entity to work on. */
  public static void removeGenericBases(ConfigurableListableBeanFactory beans) {
    for (String name : beans.getBeanDefinitionNames()) {
      Class<?> type = mapperOf(beans, name);
      if (type != null && type.getTypeParameters().length > 0) {
        ((BeanDefinitionRegistry) beans).removeBeanDefinition(name);
      }
    }
  }

  /** The bean's interface; null if it is no mapper. */
  static @Nullable Class<?> mapperOf(ConfigurableListableBeanFactory beans, String name) {
    if (!beans.containsBeanDefinition(name)) {
      return null;
    }
    BeanDefinition definition = beans.getMergedBeanDefinition(name);
    ResolvableType factory = definition.getResolvableType().as(MapperFactoryBean.class);
    if (factory.resolve() == null) {
      return null;
    }
    return definition.getPropertyValues().get("mapperInterface") instanceof Class<?> type
        ? type
        : factory.resolveGeneric();
  }

  private static String sourceOf(
      ConfigurableListableBeanFactory beans, String mapper, SourceRegistry sources) {
    BeanDefinition definition = beans.getMergedBeanDefinition(mapper);
    for (String kind : List.of("SqlSessionTemplate", "SqlSessionFactory")) {
      if (definition.getPropertyValues().get(StringUtils.uncapitalize(kind))
          instanceof BeanReference reference) {
        return sources.names().stream()
            .filter(name -> SourceRegistry.beanName(name, kind).equals(reference.getBeanName()))
            .findFirst()
            .orElse(SourceRegistry.DEFAULT);
      }
    }
    return SourceRegistry.DEFAULT;
  }
}
