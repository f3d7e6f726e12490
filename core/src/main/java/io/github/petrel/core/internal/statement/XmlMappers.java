package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.MybatisXMLMapperBuilder;
import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import io.github.petrel.core.internal.value.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLConnection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.ibatis.io.Resources;
import org.apache.ibatis.parsing.XNode;
import org.apache.ibatis.parsing.XPathParser;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** Reads mapper XML with the stock parser. */
final class XmlMappers {
  private final Configuration configuration;
  private final LoaderSettings.Api api;
  private final Set<String> loaded = new HashSet<>();
  private final Set<String> cached = new LinkedHashSet<>();

  XmlMappers(Configuration configuration, LoaderSettings.Api api) {
    this.configuration = configuration;
    this.api = api;
  }

  /** The namespaces that asked for a cache. */
  Set<String> cached() {
    return cached;
  }

  /** Reads the file beside the interface, unless another has brought its namespace. */
  void loadBeside(Class<?> mapper) {
    URL file = mapper.getResource("/" + mapper.getName().replace('.', '/') + ".xml");
    if (file != null && !configuration.isResourceLoaded("namespace:" + mapper.getName())) {
      load(file, mapper.getName());
    }
  }

  /** The namespace is the one that the file must have, if any. */
  void load(URL file, @Nullable String namespace) {
    String name = file.toString();
    if (!loaded.add(name)) {
      return;
    }
    try {
      byte[] content = read(file);
      XmlEntities.check(content);
      InputStream in = new ByteArrayInputStream(content);
      Map<String, XNode> fragments = configuration.getSqlFragments();
      MybatisXMLMapperBuilder builder =
          namespace == null
              ? new MybatisXMLMapperBuilder(in, configuration, name, fragments)
              : new MybatisXMLMapperBuilder(in, configuration, name, fragments, namespace);
      adapt(Internals.get(MybatisXMLMapperBuilder.class, "parser", builder, XPathParser.class));
      builder.parse();
    } catch (IOException | SAXException | ParserConfigurationException | RuntimeException e) {
      throw failure(name, e);
    }
  }

  private static byte[] read(URL file) throws IOException {
    URLConnection connection = file.openConnection();
    // A cached connection would keep its jar open.
    connection.setUseCaches(false);
    try (InputStream in = connection.getInputStream()) {
      return in.readAllBytes();
    }
  }

  private void adapt(XPathParser document) {
    XNode root = document.evalNode("/mapper");
    if (root == null) {
      throw new BadInputException("its root element is not <mapper>");
    }
    String namespace = root.getStringAttribute("namespace", "");
    // A cache's class may open connections as soon as it is made.
    for (XNode cache : api.sessions() ? List.<XNode>of() : root.evalNodes("cache|cache-ref")) {
      root.getNode().removeChild(cache.getNode());
      cached.add(namespace);
    }
    for (XNode select : root.evalNodes("select[not(@resultType) and not(@resultMap)]")) {
      Class<?> element = declaredElement(namespace, select.getStringAttribute("id"));
      if (element != null) {
        ((Element) select.getNode()).setAttribute("resultType", element.getName());
      }
    }
  }

  /** The result type that the method implies; MyBatis would take the future for it. */
  private @Nullable Class<?> declaredElement(String namespace, String id) {
    Class<?> mapper;
    try {
      mapper = Resources.classForName(namespace);
    } catch (ClassNotFoundException e) {
      return null;
    }
    for (Method method : mapper.getMethods()) {
      if (method.getName().equals(id) && !method.isDefault()) {
        ReturnShape shape = ReturnShape.of(method, mapper, api);
        return shape == null ? null : shape.element();
      }
    }
    return null;
  }

  private static ConfigurationException failure(String file, Exception error) {
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof SAXParseException malformed) {
        return new ConfigurationException(
            Origin.of(file),
            "line " + malformed.getLineNumber() + ": " + malformed.getMessage(),
            error);
      }
    }
    return new ConfigurationException(Origin.of(file), String.valueOf(error.getMessage()), error);
  }
}
