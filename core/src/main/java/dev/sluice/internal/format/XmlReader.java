package dev.sluice.internal.format;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.ArrayMap;
import dev.sluice.internal.data.MalformedException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads the content of the root element. An element is its text, or else an object of its
 * attributes and children, where a repeated name makes a list. No DTD is ever read.
 */
final class XmlReader {
  /** The key of the text in an element that has attributes or children too. */
  private static final String TEXT = "#text";

  private static final Pattern DECLARATIONS =
      Pattern.compile("<!DOCTYPE(?:[^>\\[\"']++|\"[^\"]*+\"|'[^']*+'){0,9}+\\[");

  private static final XMLInputFactory FACTORY = factory();

  private XmlReader() {}

  static @Nullable Object read(String text, Limits limits, boolean keepsRootAttributes) {
    refuseDeclarations(text);
    try {
      XMLStreamReader xml = open(text);
      Object root = null;
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          root = element(xml, limits, 1, keepsRootAttributes);
        }
      }
      return root;
    } catch (XMLStreamException e) {
      // The parser's own message quotes the input, and is in the default locale.
      Location at = e.getLocation();
      throw new MalformedException(
          "XML",
          "a tag or attribute is broken or not closed, or a & or < is not escaped",
          at == null ? 1 : Math.max(1, at.getLineNumber()),
          at == null ? 1 : Math.max(1, at.getColumnNumber()));
    }
  }

  /**
   * Rejects a DOCTYPE with declarations up front, because the JDK's parser prints to standard error
   * and throws unexpected exceptions when it skips them.
   */
  private static void refuseDeclarations(String text) {
    int at = text.indexOf('<');
    while (text.startsWith("<?", at) || text.startsWith("<!--", at)) {
      int end = text.indexOf(text.startsWith("<?", at) ? "?>" : "-->", at + 2);
      at = end < 0 ? -1 : text.indexOf('<', end);
    }
    if (at >= 0 && DECLARATIONS.matcher(text).region(at, text.length()).lookingAt()) {
      throw MalformedException.at("XML", "a DOCTYPE with declarations is not read", text, at);
    }
  }

  private static @Nullable Object element(
      XMLStreamReader xml, Limits limits, int depth, boolean keepsAttributes)
      throws XMLStreamException {
    limits.require(Limit.NESTING, depth);
    Map<String, List<@Nullable Object>> parts = new LinkedHashMap<>();
    String nil = xml.getAttributeValue(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, "nil");
    for (int i = 0; keepsAttributes && i < xml.getAttributeCount(); i++) {
      if (!XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI.equals(xml.getAttributeNamespace(i))) {
        add(parts, xml.getAttributeLocalName(i), xml.getAttributeValue(i));
      }
    }
    var text = new StringBuilder();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      switch (xml.getEventType()) {
        case XMLStreamConstants.START_ELEMENT ->
            add(parts, xml.getLocalName(), element(xml, limits, depth + 1, true));
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(xml.getText());
        case XMLStreamConstants.ENTITY_REFERENCE ->
            throw new XMLStreamException("entity", xml.getLocation());
        default -> {}
      }
    }
    String content = text.toString().strip();
    if (parts.isEmpty()) {
      return "true".equals(nil) || "1".equals(nil) ? null : content;
    }
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    parts.forEach((name, values) -> object.put(name, values.size() == 1 ? values.get(0) : values));
    if (!content.isEmpty()) {
      object.put(TEXT, content);
    }
    return ArrayMap.copyOf(object);
  }

  private static void add(
      Map<String, List<@Nullable Object>> parts, String name, @Nullable Object value) {
    parts.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(value);
  }

  /** The JDK's factory remembers its last reader, and is not safe to share without a lock. */
  private static synchronized XMLStreamReader open(String text) throws XMLStreamException {
    return FACTORY.createXMLStreamReader(new StringReader(text.stripLeading()));
  }

  private static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    // Newer JDKs stop at 100 levels; Limit.NESTING decides instead.
    factory.setProperty("jdk.xml.maxElementDepth", 0);
    return factory;
  }
}
