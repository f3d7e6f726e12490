package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.injector.SqlRunnerInjector;
import com.baomidou.mybatisplus.core.mapper.BaseMapper;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import com.baomidou.mybatisplus.core.metadata.TableInfoHelper;
import com.baomidou.mybatisplus.core.toolkit.GlobalConfigUtils;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.ibatis.annotations.CacheNamespace;
import org.apache.ibatis.annotations.CacheNamespaceRef;
import org.apache.ibatis.executor.ErrorContext;
import org.apache.ibatis.logging.LogFactory;
import org.apache.ibatis.mapping.MappedStatement;

/** Loads the tables, XML, annotations and injected statements, in that order. */
public final class Loader {
  private final LoaderSettings settings;
  private final PetrelConfiguration configuration;
  private final GlobalConfig global;
  private final XmlMappers xml;
  private final Injection injection;
  private final Map<Class<?>, AnnotatedMapper> mappers = new LinkedHashMap<>();
  private final Map<Class<?>, TableInfo> tables = new HashMap<>();
  private final Map<String, TableInfo> tableOfNamespace = new HashMap<>();

  private final Map<String, String> faults = new HashMap<>();
  private final SharedTables shared = new SharedTables();

  private Loader(LoaderSettings settings) {
    this.settings = settings;
    this.configuration = Configurations.of(settings);
    this.global = GlobalConfigUtils.getGlobalConfig(configuration);
    this.xml = new XmlMappers(configuration, settings.api());
    this.injection = new Injection(configuration, global, shared);
  }

  /** Blocks, and throws a {@code ConfigurationException} that names what is at fault. */
  @SuppressWarnings("LockOnNonEnclosingClassLiteral")
  public static Definitions load(LoaderSettings settings) {
    // Injection reads the JVM-wide table cache, which another build would overwrite meanwhile.
    synchronized (TableInfoHelper.class) {
      try {
        return new Loader(settings).load();
      } finally {
        ErrorContext.instance().reset();
      }
    }
  }

  private Definitions load() {
    // Db and Model take an entity's first mapper, which must be a blocking one if there is one.
    settings.mappers().stream().filter(BaseMapper.class::isAssignableFrom).forEach(this::add);
    settings.mappers().forEach(this::add);
    settings.xml().forEach(file -> xml.load(file, null));
    settings.mappers().forEach(this::loadBeside);
    for (int i = 0; i < configuration.named().size(); i++) {
      addNamed(configuration.named().get(i));
    }
    if (settings.api().sessions()) {
      mappers.values().forEach(mapper -> naming(mapper.type().getSimpleName(), mapper::readCache));
      mappers
          .values()
          .forEach(mapper -> naming(mapper.type().getSimpleName(), mapper::readCacheReference));
    } else {
      warnOfCaches();
    }
    mappers.values().forEach(AnnotatedMapper::readResultMaps);
    naming("mapper XML", configuration::getMappedStatementNames);
    mappers.values().forEach(AnnotatedMapper::readStatements);
    mappers.values().forEach(this::inject);
    LogicDeleteField.warnIfMissed(global, tables.values());
    if (settings.api().sessions() && global.isEnableSqlRunner()) {
      new SqlRunnerInjector().inject(configuration);
    }
    return new Definitions(
        configuration,
        global,
        List.copyOf(mappers.keySet()),
        definitions(),
        Map.copyOf(tables),
        Map.copyOf(faults));
  }

  private void add(Class<?> mapper) {
    if (!mapper.isInterface()) {
      throw new ConfigurationException(
          Origin.of("mappers"), mapper.getName() + " is not an interface", null);
    }
    // A generic interface is a base for mappers, which a scan finds too.
    if (mapper.getTypeParameters().length > 0
        || mappers.containsKey(mapper)
        || settings.api().sqlRunners().contains(mapper)) {
      return;
    }
    AnnotatedMapper annotated = new AnnotatedMapper(configuration, mapper, settings.api());
    mappers.put(mapper, annotated);
    Class<?> entity = Definitions.entityOf(mapper);
    if (entity != null) {
      naming(
          mapper.getSimpleName(),
          () -> {
            TableInfo table =
                tables.computeIfAbsent(entity, type -> shared.init(annotated.assistant(), type));
            tableOfNamespace.put(mapper.getName(), table);
          });
    }
  }

  /** XML patterns also match the files of mappers that a project has not moved yet. */
  private void addNamed(Class<?> mapper) {
    Method[] methods = mapper.getMethods();
    if (mappers.containsKey(mapper)) {
      return;
    }
    if (methods.length == 0
        || settings.api().sessions()
        || Arrays.stream(methods)
            .anyMatch(m -> ReturnShape.of(m, mapper, settings.api()) != null)) {
      add(mapper);
      loadBeside(mapper);
    }
  }

  private void loadBeside(Class<?> mapper) {
    xml.loadBeside(mapper);
    for (Class<?> parent : mapper.getInterfaces()) {
      loadBeside(parent);
    }
  }

  private void inject(AnnotatedMapper mapper) {
    TableInfo table = tableOfNamespace.get(mapper.type().getName());
    if (table != null && global.getSuperMapperClass().isAssignableFrom(mapper.type())) {
      naming(
          mapper.type().getSimpleName(),
          () -> injection.inject(mapper.assistant(), mapper.type(), table));
    }
  }

  private Map<String, Definition> definitions() {
    Map<String, Definition> byId = new HashMap<>();
    // The collection also holds placeholders for ambiguous short names.
    Collection<?> all = configuration.getMappedStatements();
    for (Object item : all) {
      if (item instanceof MappedStatement statement && !byId.containsKey(statement.getId())) {
        String id = statement.getId();
        String namespace = id.substring(0, Math.max(0, id.lastIndexOf('.')));
        String fault = StatementChecks.faultOf(statement, settings.api().sessions());
        if (fault != null) {
          faults.put(id, fault);
        }
        byId.put(
            id, new Definition(statement, tableOfNamespace.get(namespace), injection.sourceOf(id)));
      }
    }
    return byId;
  }

  private void warnOfCaches() {
    Set<String> cached = new LinkedHashSet<>(xml.cached());
    for (Class<?> mapper : mappers.keySet()) {
      if (mapper.isAnnotationPresent(CacheNamespace.class)
          || mapper.isAnnotationPresent(CacheNamespaceRef.class)) {
        cached.add(mapper.getName());
      }
    }
    if (!cached.isEmpty()) {
      LogFactory.getLog(Loader.class)
          .warn("A second-level <cache> needs petrel-blocking, so these run uncached: " + cached);
    }
  }

  private static void naming(String origin, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      throw new ConfigurationException(Origin.of(origin), String.valueOf(e.getMessage()), e);
    }
  }
}
