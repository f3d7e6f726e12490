package io.github.petrel.core.internal.value;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.sql.SQLXML;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** An {@link SQLXML} in memory. */
final class XmlView {
  /** The text, or whatever the handler was given to write it to. */
  private Object content;

  private XmlView(String text) {
    this.content = text;
  }

  static SQLXML of(String text) {
    return JdbcProxy.of(SQLXML.class, new XmlView(text)::call);
  }

  private @Nullable Object call(String name, Object[] arguments) throws SQLException, IOException {
    return switch (name) {
      case "getString" -> text();
      case "getCharacterStream" -> new StringReader(text());
      case "getBinaryStream" -> new ByteArrayInputStream(text().getBytes(StandardCharsets.UTF_8));
      case "getSource" -> source(arguments[0]);
      case "setString" -> keep(arguments[0]);
      case "setCharacterStream" -> keep(new StringWriter());
      case "setBinaryStream" -> keep(new ByteArrayOutputStream());
      case "setResult" -> result(arguments[0]);
      default -> JdbcProxy.UNSUPPORTED;
    };
  }

  private <T> T keep(T target) {
    content = target;
    return target;
  }

  private Object result(@Nullable Object kind) {
    if (kind == StreamResult.class) {
      return new StreamResult(keep(new StringWriter()));
    }
    return kind == null || kind == DOMResult.class ? keep(new DOMResult()) : JdbcProxy.UNSUPPORTED;
  }

  private Object source(@Nullable Object kind) throws SQLException, IOException {
    if (kind == StreamSource.class) {
      return new StreamSource(new StringReader(text()));
    }
    if (kind != null && kind != DOMSource.class) {
      return JdbcProxy.UNSUPPORTED;
    }
    try {
      DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
      // A stored document must not make the parser read files or addresses.
      parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      return new DOMSource(
          parsers.newDocumentBuilder().parse(new InputSource(new StringReader(text()))));
    } catch (ParserConfigurationException | SAXException e) {
      throw new SQLException("The XML could not be parsed", e);
    }
  }

  private String text() throws SQLException {
    if (content instanceof ByteArrayOutputStream bytes) {
      return Texts.decode(bytes.toByteArray());
    }
    if (!(content instanceof DOMResult tree)) {
      return content.toString();
    }
    try {
      TransformerFactory transformers = TransformerFactory.newDefaultInstance();
      transformers.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      Transformer copy = transformers.newTransformer();
      copy.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      StringWriter text = new StringWriter();
      copy.transform(new DOMSource(tree.getNode()), new StreamResult(text));
      return text.toString();
    } catch (TransformerException e) {
      throw new SQLException("The XML could not be written", e);
    }
  }
}
