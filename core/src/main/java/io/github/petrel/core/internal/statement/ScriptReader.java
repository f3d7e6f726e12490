package io.github.petrel.core.internal.statement;

import com.baomidou.mybatisplus.core.MybatisXMLLanguageDriver;
import com.baomidou.mybatisplus.core.toolkit.GlobalConfigUtils;
import io.github.petrel.core.internal.sql.BoundedCache;
import io.github.petrel.core.internal.value.BadInputException;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.ibatis.mapping.SqlSource;
import org.apache.ibatis.parsing.XNode;
import org.apache.ibatis.parsing.XPathParser;
import org.apache.ibatis.session.Configuration;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Stock's language, with one XML parser for all the scripts of injected statements. MyBatis looks
 * up and builds a parser and an XPath engine for each, which is most of a large project's start-up.
 */
final class ScriptReader extends MybatisXMLLanguageDriver {
  private final DocumentBuilder documents;
  private final XPathParser paths;

  /** Several of a table's statements have the same script. */
  private final BoundedCache<List<?>, SqlSource> recent = new BoundedCache<>(32);

  ScriptReader(Configuration configuration) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/dom/defer-node-expansion", false);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setIgnoringComments(true);
      documents = factory.newDocumentBuilder();
    } catch (ParserConfigurationException e) {
      throw new BadInputException("the JVM's XML parser cannot be set up", e);
    }
    documents.setErrorHandler(new DefaultHandler());
    paths = new XPathParser(documents.newDocument(), false, configuration.getVariables());
  }

  @Override
  public synchronized SqlSource createSqlSource(
      Configuration configuration, String script, Class<?> parameterType) {
    return recent.get(
        Arrays.asList(script, parameterType), unused -> read(configuration, script, parameterType));
  }

  private SqlSource read(Configuration configuration, String script, Class<?> parameterType) {
    Element root =
        script.startsWith("<script>")
                && !GlobalConfigUtils.getDbConfig(configuration).isReplacePlaceholder()
            ? parse(script)
            : null;
    return root == null
        ? super.createSqlSource(configuration, script, parameterType)
        : createSqlSource(
            configuration, new XNode(paths, root, configuration.getVariables()), parameterType);
  }

  /** Null for a script that is not well formed, which MyBatis then reports in its own words. */
  private @Nullable Element parse(String script) {
    try {
      return documents.parse(new InputSource(new StringReader(script))).getDocumentElement();
    } catch (SAXException | IOException e) {
      return null;
    }
  }
}
