package org.earworm.symbolic.xml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.earworm.symbolic.score.ParseWarnings;
import org.earworm.symbolic.score.ScoreLimits;

/** An in-memory subtree of an XML document, such as one measure. */
public record XmlElement(
    String name, Map<String, String> attributes, List<XmlElement> children, String text) {
  static final int MAX_DEPTH = 50;
  private static final int MAX_ELEMENTS = 200_000;
  private static final XmlElement ABSENT = new XmlElement("", Map.of(), List.of(), "");

  /** Reads the element at the stream's current start tag, through its end tag. */
  static XmlElement read(XMLStreamReader in, ParseWarnings warnings) throws XMLStreamException {
    return read(in, warnings, 0, new AtomicInteger());
  }

  private static XmlElement read(
      XMLStreamReader in, ParseWarnings warnings, int depth, AtomicInteger count)
      throws XMLStreamException {
    String name = XmlCursor.withoutPrefix(in.getLocalName());
    Map<String, String> attributes = in.getAttributeCount() == 0 ? Map.of() : new HashMap<>();
    for (int i = 0; i < in.getAttributeCount(); i++) {
      attributes.put(XmlCursor.withoutPrefix(in.getAttributeLocalName(i)), in.getAttributeValue(i));
    }
    List<XmlElement> children = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    while (in.next() != XMLStreamConstants.END_ELEMENT) {
      if (in.isStartElement() && depth == MAX_DEPTH) {
        throw ScoreLimits.exceeded(MAX_DEPTH, "levels of elements");
      } else if (in.isStartElement() && count.incrementAndGet() > MAX_ELEMENTS) {
        throw ScoreLimits.exceeded(MAX_ELEMENTS, "elements within one");
      } else if (in.isStartElement()) {
        children.add(read(in, warnings, depth + 1, count));
      } else if (in.isCharacters()) {
        text.append(in.getTextCharacters(), in.getTextStart(), in.getTextLength());
      } else if (in.getEventType() == XMLStreamConstants.ENTITY_REFERENCE) {
        warnings.add("An XML entity was left out");
      }
    }
    return new XmlElement(name, attributes, children, text.toString().strip());
  }

  /** Returns the first child with this name, or an empty element if there is none. */
  public XmlElement child(String childName) {
    for (XmlElement child : children) {
      if (child.name.equals(childName)) {
        return child;
      }
    }
    return ABSENT;
  }

  public boolean has(String childName) {
    return !child(childName).name.isEmpty();
  }

  public Stream<XmlElement> all(String childName) {
    return children.stream().filter(child -> child.name.equals(childName));
  }

  /** Returns an attribute's value, or an empty string if it is not set. */
  public String attribute(String attributeName) {
    return attributes.getOrDefault(attributeName, "").strip();
  }

  /** Returns the first child with an attribute of this value, or an empty element. */
  public XmlElement childWith(String attributeName, String value) {
    return children.stream()
        .filter(child -> child.attribute(attributeName).equals(value))
        .findFirst()
        .orElse(ABSENT);
  }

  /** Returns the elements of a name at any depth below this one, in the document's order. */
  public Stream<XmlElement> descendants(String descendantName) {
    return children.stream()
        .flatMap(
            child ->
                child.name.equals(descendantName)
                    ? Stream.of(child)
                    : child.descendants(descendantName));
  }

  /** Returns this element's own text, and then that of all elements in it. */
  public String allText() {
    return Stream.concat(Stream.of(text), children.stream().map(XmlElement::allText))
        .filter(piece -> !piece.isEmpty())
        .collect(Collectors.joining(" "));
  }

  /** Returns an attribute as a whole number, or {@code fallback} if it is not a number. */
  public int integer(String attributeName, int fallback) {
    return (int) number(attribute(attributeName), fallback);
  }

  public double number(double fallback) {
    return number(text, fallback);
  }

  /**
   * Parses a number, or returns {@code fallback} if it is missing, malformed or implausibly large.
   */
  public static double number(String text, double fallback) {
    try {
      double number = text.isEmpty() ? fallback : Double.parseDouble(text.replace(',', '.'));
      return Math.abs(number) < 1e9 ? number : fallback;
    } catch (NumberFormatException notANumber) {
      return fallback;
    }
  }
}
