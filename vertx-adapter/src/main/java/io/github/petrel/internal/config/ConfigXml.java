package io.github.petrel.internal.config;

import com.baomidou.mybatisplus.core.MybatisConfiguration;
import io.github.petrel.internal.config.Locations.Found;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.ibatis.builder.xml.XMLMapperEntityResolver;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.io.Resources;
import org.apache.ibatis.parsing.XNode;
import org.apache.ibatis.parsing.XPathParser;
import org.apache.ibatis.plugin.Interceptor;
import org.apache.ibatis.reflection.ReflectorFactory;
import org.apache.ibatis.reflection.factory.ObjectFactory;
import org.apache.ibatis.reflection.wrapper.ObjectWrapperFactory;
import org.apache.ibatis.type.JdbcType;
import org.apache.ibatis.type.TypeHandler;

/**
 * Reads a {@code mybatis-config.xml} into settings. MyBatis-Plus's reader cannot be used: it fills
 * a configuration of its own, loads mappers before the global settings, and opens JDBC sources.
 */
final class ConfigXml {
  private final String key;
  private final XPathParser xml;
  private final Settings into;

  private ConfigXml(String key, XPathParser xml, Settings into) {
    this.key = key;
    this.xml = xml;
    this.into = into;
  }

  /** Adds the file's properties to the variables, which win over them. */
  static void read(ConfigValue location, Properties variables, Settings into) {
    List<Found> files = Discovery.find(location.key(), location.text());
    if (files.size() != 1) {
      throw location.mustBe("the location of one file that exists");
    }
    try (InputStream in = files.get(0).url().openStream()) {
      XPathParser xml = new XPathParser(in, true, variables, new XMLMapperEntityResolver());
      if (xml.evalNode("/configuration") == null) {
        throw location.mustBe("a file whose root is <configuration>");
      }
      new ConfigXml(location.key(), xml, into).read(variables);
    } catch (IOException | PersistenceException e) {
      throw Discovery.mistake(
          location.key(), "cannot read " + location.text() + ": " + e.getMessage(), e);
    }
  }

  private void read(Properties variables) throws IOException {
    for (XNode node : nodes("properties")) {
      Properties own = node.getChildrenAsProperties();
      if (has(node, "resource")) {
        own.putAll(Resources.getResourceAsProperties(node.getStringAttribute("resource")));
      } else if (has(node, "url")) {
        own.putAll(Resources.getUrlAsProperties(node.getStringAttribute("url")));
      }
      own.forEach(variables::putIfAbsent);
    }

    each("typeAliases/package", node -> TypePackages.aliases(value(node, "name"), Object.class));
    each("typeAliases/typeAlias", this::alias);
    // A setting may name an alias.
    nodes("settings/setting").forEach(this::setting);
    each("typeHandlers/package", node -> TypePackages.handlers(value(node, "name")));
    each("typeHandlers/typeHandler", this::handler);
    each("plugins/plugin", this::plugin);
    factories();
    nodes("mappers/*").forEach(this::mapper);
    if (!nodes("environments").isEmpty()) {
      Discovery.warn(key + ": <environments> has no effect; give Petrel a url");
    }
  }

  private void setting(XNode node) {
    String name = node.getStringAttribute("name");
    Method setter = Setters.find(MybatisConfiguration.class, name);
    if (setter == null) {
      throw Discovery.mistake(key, "MyBatis has no setting " + name, null);
    }
    ConfigValue value = new ConfigValue(key + " " + name, node.getStringAttribute("value"));
    into.configuration.add(
        target -> {
          Class<?> aliased =
              target
                  .getTypeAliasRegistry()
                  .getTypeAliases()
                  .get(value.text().toLowerCase(Locale.ENGLISH));
          ConfigValue named =
              aliased != null && setter.getParameterTypes()[0] == Class.class
                  ? new ConfigValue(value.key(), aliased.getName())
                  : value;
          Setters.change(setter, named).accept(target);
        });
  }

  private Consumer<MybatisConfiguration> alias(XNode node) {
    Class<?> type = Setters.type(value(node, "type"), Object.class);
    return has(node, "alias")
        ? target ->
            target.getTypeAliasRegistry().registerAlias(node.getStringAttribute("alias"), type)
        : target -> target.getTypeAliasRegistry().registerAlias(type);
  }

  private Consumer<MybatisConfiguration> handler(XNode node) {
    return target -> {
      var aliases = target.getTypeAliasRegistry();
      var handlers = target.getTypeHandlerRegistry();
      Class<TypeHandler<?>> handler = aliases.resolveAlias(node.getStringAttribute("handler"));
      Class<?> javaType = aliases.resolveAlias(node.getStringAttribute("javaType"));
      if (javaType == null) {
        handlers.register(handler);
      } else if (has(node, "jdbcType")) {
        handlers.register(javaType, value(node, "jdbcType").oneOf(JdbcType.values()), handler);
      } else {
        handlers.register(javaType, handler);
      }
    };
  }

  private Consumer<MybatisConfiguration> plugin(XNode node) {
    Interceptor plugin = Setters.instance(value(node, "interceptor"), Interceptor.class);
    plugin.setProperties(node.getChildrenAsProperties());
    return target -> target.addInterceptor(plugin);
  }

  private void factories() {
    for (XNode node : nodes("objectFactory")) {
      ObjectFactory factory = Setters.instance(value(node, "type"), ObjectFactory.class);
      factory.setProperties(node.getChildrenAsProperties());
      into.configuration.add(target -> target.setObjectFactory(factory));
    }
    for (XNode node : nodes("objectWrapperFactory")) {
      var factory = Setters.instance(value(node, "type"), ObjectWrapperFactory.class);
      into.configuration.add(target -> target.setObjectWrapperFactory(factory));
    }
    for (XNode node : nodes("reflectorFactory")) {
      var factory = Setters.instance(value(node, "type"), ReflectorFactory.class);
      into.configuration.add(target -> target.setReflectorFactory(factory));
    }
  }

  private void mapper(XNode node) {
    if (has(node, "name")) {
      into.scanAny.add(node.getStringAttribute("name"));
    } else if (has(node, "class")) {
      into.mappers.add(Setters.type(value(node, "class"), Object.class));
    } else {
      into.mapperLocations.add(node.getStringAttribute(has(node, "url") ? "url" : "resource"));
    }
  }

  private void each(String path, Function<XNode, Consumer<MybatisConfiguration>> change) {
    nodes(path).stream().map(change).forEach(into.configuration::add);
  }

  private List<XNode> nodes(String path) {
    return xml.evalNodes("/configuration/" + path);
  }

  private ConfigValue value(XNode node, String attribute) {
    return new ConfigValue(key + " <" + node.getName() + ">", node.getStringAttribute(attribute));
  }

  private static boolean has(XNode node, String attribute) {
    return node.getStringAttribute(attribute) != null;
  }
}
