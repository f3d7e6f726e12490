package io.github.petrel.core.internal.statement;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.apache.ibatis.builder.xml.XMLMapperEntityResolver;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Refuses the entities of a mapper file before MyBatis sees it. MyBatis drops their text from the
 * SQL without a word, and whether it fetches external ones depends on the JVM's XML settings.
 */
final class XmlEntities extends DefaultHandler2 {
  private @Nullable Locator locator;

  private XmlEntities() {}

  static void check(byte[] file) throws IOException, SAXException, ParserConfigurationException {
    XmlEntities handler = new XmlEntities();
    SAXParser parser = SAXParserFactory.newDefaultInstance().newSAXParser();
    parser.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
    parser.parse(new ByteArrayInputStream(file), handler);
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public InputSource resolveEntity(String name, String publicId, String base, String systemId)
      throws SAXException {
    InputSource dtd = new XMLMapperEntityResolver().resolveEntity(publicId, systemId);
    if (dtd == null) {
      throw new SAXParseException(
          "nothing outside the file is loaded but mybatis-3-mapper.dtd, so not " + systemId,
          locator);
    }
    return dtd;
  }

  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    throw new SAXParseException(
        "the entity " + name + " is not supported; use <sql> and <include>", locator);
  }
}
