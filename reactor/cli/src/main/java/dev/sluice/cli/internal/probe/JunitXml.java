package dev.sluice.cli.internal.probe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.servicetests.internal.ProbeResult;
import dev.sluice.servicetests.internal.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes outcomes as the report that build servers read, with two tests for each call. */
final class JunitXml {
  private static final String SUITE = "sluice.probe";
  private static final int START_LENGTH = 200;

  private final XMLStreamWriter xml;

  private JunitXml(XMLStreamWriter xml) {
    this.xml = xml;
  }

  static String of(List<ProbeResult> outcomes) {
    var text = new StringWriter();
    try {
      new JunitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
          .suite(outcomes);
    } catch (XMLStreamException e) {
      throw new IllegalStateException("Writing to memory failed", e);
    }
    return text + "\n";
  }

  /** Whether a file is empty or a JUnit report, and therefore safe to overwrite. */
  static boolean mayReplace(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(START_LENGTH), UTF_8);
      return start.isEmpty() || (start.startsWith("<") && start.contains("<testsuite"));
    }
  }

  private void suite(List<ProbeResult> outcomes) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeCharacters("\n");
    xml.writeStartElement("testsuite");
    xml.writeAttribute("name", SUITE);
    xml.writeAttribute("tests", Integer.toString(2 * outcomes.size()));
    xml.writeAttribute("failures", count(outcomes, Verdict.Status.FAILED));
    xml.writeAttribute("errors", count(outcomes, Verdict.Status.UNDECIDED));
    xml.writeAttribute("skipped", count(outcomes, Verdict.Status.SKIPPED));
    xml.writeAttribute(
        "time",
        ProbeResult.seconds(
            outcomes.stream().map(ProbeResult::took).reduce(Duration.ZERO, Duration::plus)));
    for (ProbeResult outcome : outcomes) {
      test(ProbeResult.fetchingTest(outcome.subject()), outcome.took(), outcome.fetching());
      test(ProbeResult.validatingTest(outcome.subject()), Duration.ZERO, outcome.validating());
    }
    xml.writeCharacters("\n");
    xml.writeEndDocument();
    xml.close();
  }

  private void test(String name, Duration time, Verdict verdict) throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", SUITE);
    xml.writeAttribute("name", name);
    xml.writeAttribute("time", ProbeResult.seconds(time));
    switch (verdict.status()) {
      case PASSED -> {}
      case SKIPPED -> reason("skipped", verdict);
      case FAILED -> reason("failure", verdict);
      case UNDECIDED -> reason("error", verdict);
    }
    xml.writeEndElement();
  }

  private void reason(String element, Verdict verdict) throws XMLStreamException {
    xml.writeStartElement(element);
    xml.writeAttribute(
        "message",
        verdict.message()
            + verdict.violations().stream().limit(1).map(first -> " " + first).collect(joining()));
    xml.writeCharacters(verdict.text());
    xml.writeEndElement();
  }

  private static String count(List<ProbeResult> outcomes, Verdict.Status status) {
    return Long.toString(
        outcomes.stream()
            .flatMap(outcome -> Stream.of(outcome.fetching(), outcome.validating()))
            .filter(verdict -> verdict.status() == status)
            .count());
  }
}
