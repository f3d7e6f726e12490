package io.github.petrel.internal.config;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.ibatis.type.TypeException;
import org.apache.ibatis.type.TypeHandler;

/** Registers the type aliases and type handlers of packages, which may have wildcards. */
final class TypePackages {
  private TypePackages() {}

  static Consumer<MybatisConfiguration> aliases(ConfigValue packages, Class<?> superType) {
    return configuration ->
        register(
            packages,
            type ->
                superType.isAssignableFrom(type) && !type.isInterface() && !type.isMemberClass(),
            configuration.getTypeAliasRegistry()::registerAlias);
  }

  static Consumer<MybatisConfiguration> handlers(ConfigValue packages) {
    return configuration ->
        register(
            packages,
            type ->
                TypeHandler.class.isAssignableFrom(type)
                    && !Modifier.isAbstract(type.getModifiers()),
            type -> configuration.getTypeHandlerRegistry().register(type));
  }

  private static void register(
      ConfigValue packages, Predicate<Class<?>> wanted, Consumer<Class<?>> registry) {
    for (String name : packages.list()) {
      List<Class<?>> types =
          Discovery.classes(packages.key(), name).stream().filter(wanted).toList();
      if (types.isEmpty()) {
        Discovery.warn(packages.key() + ": nothing to register in package " + name);
      }
      try {
        types.forEach(registry);
      } catch (TypeException e) {
        throw Discovery.mistake(packages.key(), String.valueOf(e.getMessage()), e);
      }
    }
  }
}
