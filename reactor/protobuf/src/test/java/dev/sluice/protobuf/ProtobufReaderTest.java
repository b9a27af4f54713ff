package dev.sluice.protobuf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Field;
import com.google.protobuf.Struct;
import com.google.protobuf.TextFormat;
import com.google.protobuf.Timestamp;
import com.google.protobuf.UInt32Value;
import com.google.protobuf.Value;
import dev.sluice.Checker;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtobufReaderTest {
  private static final Checker ANY = Checker.of(Schemas.any());

  private static final String FILE =
      """
      name: "event.proto" syntax: "proto3"
      message_type {
        name: "Event"
        field { name: "item_count" number: 1 type: TYPE_UINT32 }
        field { name: "big" number: 2 type: TYPE_FIXED64 oneof_index: 0 }
        field { name: "data" number: 3 type: TYPE_BYTES oneof_index: 0 }
        field { name: "kind" number: 4 type_name: "Kind" oneof_index: 0 }
        field { name: "at" number: 5 type_name: ".google.protobuf.Timestamp" }
        field { name: "took" number: 6 type_name: ".google.protobuf.Duration" }
        field { name: "wrapped" number: 7 type_name: ".google.protobuf.UInt32Value" }
        field { name: "free" number: 8 type_name: ".google.protobuf.Struct" }
        field { name: "by_id" number: 9 type_name: "ByIdEntry" label: LABEL_REPEATED }
        field { name: "maybe" number: 10 type: TYPE_INT32 oneof_index: 1 proto3_optional: true }
        oneof_decl { name: "choice" } oneof_decl { name: "_maybe" }
        enum_type { name: "Kind" value { name: "NONE" number: 0 } }
        nested_type {
          name: "ByIdEntry" options { map_entry: true }
          field { name: "key" number: 1 type: TYPE_UINT32 } field { name: "value" number: 2 type_name: "Kind" }
        }
      }
      """;

  static Stream<Arguments> fields() {
    return Stream.of(
        arguments("item_count: 4294967295", 4_294_967_295L),
        arguments("big: 18446744073709551615", new BigInteger("18446744073709551615")),
        arguments("data: 'ab'", "YWI="),
        arguments("kind: NONE", "NONE"),
        arguments("kind: 7", 7),
        arguments("at { seconds: -1 nanos: 5 }", Instant.ofEpochSecond(-1, 5)),
        arguments("took { seconds: -1 nanos: -500000000 }", Duration.ofMillis(-1500)),
        arguments("wrapped {}", 0L),
        arguments(
            "free { fields { key: 'a' value { list_value { values { number_value: 1.5 } values { null_value: NULL_VALUE } } } } }",
            Map.of("a", Arrays.asList(1.5, null))),
        arguments("by_id { key: 4294967295 }", Map.of("4294967295", "NONE")),
        arguments("maybe: 0", 0));
  }

  @ParameterizedTest
  @MethodSource("fields")
  void aFieldIsWhatItMeansAndOnlyThoseWithoutPresenceAreAlwaysThere(String text, Object value)
      throws Exception {
    Map<String, Object> expected = new HashMap<>(Map.of("item_count", 0L, "by_id", Map.of()));
    expected.put(text.split("[: ]", -1)[0], value);

    assertThat(ANY.check(List.of(event(text))).value()).isEqualTo(List.of(expected));
  }

  @Test
  void zeroFailsAMinimumAndAnUnsetFieldIsMissing() throws Exception {
    var checker =
        Checker.of(
            Schemas.parse(
                "{type: object, keys: {item_count: {type: integer, min: 1}, maybe: {type: integer}}}"));

    assertThat(checker.check(event("")).violations())
        .map(each -> each.path() + " " + each.code())
        .containsExactly("/item_count too_small", "/maybe required");
  }

  @Test
  void generatedMessagesAndTheirBuildersAreReadAlike() {
    var struct = Struct.newBuilder().putFields("a", Value.newBuilder().setBoolValue(true).build());

    assertThat(ANY.check(List.of(struct, struct.build())).value())
        .isEqualTo(List.of(Map.of("a", true), Map.of("a", true)));
    assertThat(
            (Map<?, ?>)
                ANY.check(Field.newBuilder().setKindValue(99).setTypeUrl("u").build()).value())
        .extracting("kind", "type_url", "cardinality")
        .containsExactly(99, "u", "CARDINALITY_UNKNOWN");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "at { nanos: -1 }",
        "at { seconds: 9223372036854775807 }",
        "took { seconds: 1 nanos: -1 }"
      })
  void aTimeOutOfItsRangeIsAReject(String text) throws Exception {
    assertThat(ANY.check(event(text)).violations())
        .map(Violation::code)
        .containsExactly("malformed");
  }

  private static DynamicMessage event(String text) throws Exception {
    FileDescriptor[] used =
        Stream.of(
                Timestamp.getDescriptor(),
                com.google.protobuf.Duration.getDescriptor(),
                UInt32Value.getDescriptor(),
                Struct.getDescriptor())
            .map(Descriptor::getFile)
            .toArray(FileDescriptor[]::new);
    var event =
        DynamicMessage.newBuilder(
            FileDescriptor.buildFrom(TextFormat.parse(FILE, FileDescriptorProto.class), used)
                .findMessageTypeByName("Event"));
    TextFormat.merge(text, event);
    return event.build();
  }

  @Test
  void aGeneratedClassIsRefusedAsATarget() {
    assertThatThrownBy(() -> ANY.check(Map.of("seconds", 1)).as(Timestamp.class))
        .hasMessageContaining("the mapper cannot set its fields");
    assertThatThrownBy(() -> Schemas.of(Timestamp.class))
        .hasMessageContaining("the mapper cannot set its fields");
  }
}
