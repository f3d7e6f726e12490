package io.github.petrel.spring.internal.mapper;

import io.github.petrel.core.error.ConfigurationException;
import io.github.petrel.core.error.PetrelException.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.springframework.core.io.Resource;

/** Hands Petrel the mapper XML that Spring has found. */
final class MapperFiles {
  private MapperFiles() {}

  static String[] locations(Resource[] files, Predicate<String> wantedNamespace) {
    XMLInputFactory parsers = XMLInputFactory.newDefaultFactory();
    parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    List<String> locations = new ArrayList<>();
    for (Resource file : files) {
      try {
        if (wantedNamespace.test(namespace(parsers, file))) {
          locations.add(location(file));
        }
      } catch (IOException e) {
        throw new ConfigurationException(
            Origin.of("mybatis-plus.mapper-locations"), "cannot read " + file, e);
      }
    }
    return locations.toArray(String[]::new);
  }

  private static String location(Resource file) throws IOException {
    if (file.isFile()) {
      return "file:" + file.getFile().getAbsolutePath();
    }
    String url = file.getURI().getSchemeSpecificPart();
    return "classpath*:" + url.substring(url.lastIndexOf("!/") + 2);
  }

  /** Empty for a file that is not well formed, whose fault Petrel will name. */
  private static String namespace(XMLInputFactory parsers, Resource file) throws IOException {
    try (InputStream in = file.getInputStream()) {
      XMLStreamReader xml = parsers.createXMLStreamReader(in);
      while (!xml.isStartElement()) {
        xml.next();
      }
      return Objects.toString(xml.getAttributeValue(null, "namespace"), "");
    } catch (XMLStreamException e) {
      return "";
    }
  }
}
