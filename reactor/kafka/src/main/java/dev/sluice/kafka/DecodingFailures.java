package dev.sluice.kafka;

import java.nio.BufferUnderflowException;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.SerializationException;

/**
 * The allow-list of failures that only the bytes of a record can cause. A registry that is down
 * throws the same {@code SerializationException}, and Avro reports a short record with an {@code
 * IOException}, so the class alone does not tell.
 */
final class DecodingFailures {
  /**
   * Matches Confluent's message for a missing prefix, and Kafka's for a number of the wrong size.
   */
  private static final Pattern FRAMING = Pattern.compile("(?i)magic byte|size of data received");

  private static final Pattern DECODERS =
      Pattern.compile("(org\\.apache\\.avro|com\\.google\\.protobuf)\\..*");

  /** Classes that parse a schema. Their failures may be the registry's fault, not the record's. */
  private static final Pattern SCHEMA_READERS =
      Pattern.compile(
          "org\\.apache\\.avro\\.(Schema\\$Parser|\\w*SchemaParser).*|com\\.google\\.protobuf\\.DescriptorProtos.*");

  private static final int LONGEST_CHAIN = 100;

  private DecodingFailures() {}

  static boolean blameBytes(Throwable failure) {
    Throwable root = root(failure);
    if (root instanceof SerializationException) {
      return FRAMING.matcher(String.valueOf(root.getMessage())).find();
    } else if (root instanceof BufferUnderflowException
        || root instanceof CharacterCodingException) {
      return true;
    } else if ((root instanceof Error && !(root instanceof StackOverflowError))
        || root instanceof SecurityException
        || root instanceof ClassNotFoundException
        || root.getClass().getSimpleName().equals("MissingSchemaException")) {
      // These are problems of the application: its heap, its classes, or the schemas that it knows.
      return false;
    }
    List<String> callers =
        Stream.of(root.getStackTrace())
            .map(StackTraceElement::getClassName)
            .filter(name -> !name.matches("(java|jdk|sun)\\..*"))
            .toList();
    // The JVM omits the stack trace of a frequently thrown exception (OmitStackTraceInFastThrow).
    return callers.isEmpty()
        ? root instanceof ArrayIndexOutOfBoundsException
        : DECODERS.matcher(callers.get(0)).matches()
            && callers.stream().noneMatch(SCHEMA_READERS.asMatchPredicate());
  }

  static Throwable root(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(LONGEST_CHAIN)
        .reduce(failure, (outer, inner) -> inner);
  }
}
