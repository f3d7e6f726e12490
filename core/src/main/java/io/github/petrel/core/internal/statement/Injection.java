package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.config.GlobalConfig;
import com.baomidou.mybatisplus.core.injector.AbstractMethod;
import com.baomidou.mybatisplus.core.injector.AbstractSqlInjector;
import com.baomidou.mybatisplus.core.injector.methods.Delete;
import com.baomidou.mybatisplus.core.injector.methods.DeleteById;
import com.baomidou.mybatisplus.core.injector.methods.DeleteByIds;
import com.baomidou.mybatisplus.core.injector.methods.Insert;
import com.baomidou.mybatisplus.core.injector.methods.SelectById;
import com.baomidou.mybatisplus.core.injector.methods.SelectByIds;
import com.baomidou.mybatisplus.core.injector.methods.SelectCount;
import com.baomidou.mybatisplus.core.injector.methods.SelectList;
import com.baomidou.mybatisplus.core.injector.methods.SelectMaps;
import com.baomidou.mybatisplus.core.injector.methods.SelectObjs;
import com.baomidou.mybatisplus.core.injector.methods.Update;
import com.baomidou.mybatisplus.core.injector.methods.UpdateById;
import com.baomidou.mybatisplus.core.metadata.TableInfo;
import io.github.petrel.core.internal.statement.Definition.Source;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.ibatis.builder.MapperBuilderAssistant;

/** Runs the SQL injector's methods, adds Petrel's, and notes which statements are stock. */
final class Injection {
  private static final Set<Class<?>> STOCK =
      Set.of(
          Insert.class,
          Delete.class,
          Update.class,
          SelectCount.class,
          SelectMaps.class,
          SelectObjs.class,
          SelectList.class,
          DeleteById.class,
          DeleteByIds.class,
          UpdateById.class,
          SelectById.class,
          SelectByIds.class);

  private final PetrelConfiguration configuration;
  private final ScriptReader scripts;
  private final GlobalConfig global;
  private final SharedTables shared;
  private final Map<String, Source> sources = new HashMap<>();

  Injection(PetrelConfiguration configuration, GlobalConfig global, SharedTables shared) {
    this.shared = shared;
    this.configuration = configuration;
    this.global = global;
    this.scripts = new ScriptReader(configuration);
  }

  Source sourceOf(String statementId) {
    return sources.getOrDefault(statementId, Source.USER);
  }

  void inject(MapperBuilderAssistant assistant, Class<?> mapper, TableInfo table) {
    for (AbstractMethod method : methods(assistant, mapper, table)) {
      AbstractMethod keeping = LogicalDeletes.inPlaceOf(method, nameOf(method), table);
      if (keeping != null) {
        inject(keeping, Source.LOGICAL_DELETE, assistant, mapper, table);
      } else {
        Source source = STOCK.contains(method.getClass()) ? Source.STOCK : Source.USER;
        inject(method, source, assistant, mapper, table);
      }
    }
    for (AbstractMethod method : ExtraMethods.of(table, global.getDbConfig())) {
      inject(method, Source.STOCK, assistant, mapper, table);
    }
  }

  private void inject(
      AbstractMethod method,
      Source source,
      MapperBuilderAssistant assistant,
      Class<?> mapper,
      TableInfo table) {
    String id = mapper.getName() + "." + nameOf(method);
    if (!configuration.hasStatement(id, false)) {
      configuration.withLanguage(
          scripts, () -> method.inject(assistant, mapper, table.getEntityType(), table));
      sources.put(id, source);
    }
  }

  /** An injector that does not work from a list injects for itself. */
  @SuppressWarnings("deprecation") // Users' injectors may still override the older form.
  private List<AbstractMethod> methods(
      MapperBuilderAssistant assistant, Class<?> mapper, TableInfo table) {
    if (global.getSqlInjector() instanceof AbstractSqlInjector listing && onlyLists(listing)) {
      List<AbstractMethod> methods = listing.getMethodList(mapper, table);
      return methods == null || methods.isEmpty()
          ? listing.getMethodList(configuration, mapper, table)
          : methods;
    }
    shared.with(table, () -> global.getSqlInjector().inspectInject(assistant, mapper));
    return List.of();
  }

  private static boolean onlyLists(AbstractSqlInjector injector) {
    return Arrays.stream(injector.getClass().getMethods())
        .filter(method -> method.getName().equals("inspectInject"))
        .allMatch(method -> method.getDeclaringClass() == AbstractSqlInjector.class);
  }

  private static String nameOf(AbstractMethod method) {
    return Internals.get(AbstractMethod.class, "methodName", method, String.class);
  }
}
