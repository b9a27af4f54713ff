package dev.sluice.fuzz;

import static dev.sluice.Schemas.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.CouldNotCheckException;
import dev.sluice.Dialect;
import dev.sluice.JsonSchemaOptions;
import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;
import dev.sluice.reactor.records.CsvOptions;
import dev.sluice.reactor.records.RecordDecoder;
import dev.sluice.reactor.records.UnreadableStreamException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The parsers that Sluice has of its own. Each may refuse an input, but only in its documented way.
 */
@SuppressWarnings("ImmutableEnumChecker") // Checkers and List.of are immutable.
enum Target {
  REFERENCES(
      "context://a#$json#b/*#1-2,4#%,#/x|y/g#$join ;#{type: string} | b/../c | 'd'",
      "<<<a>>>:<<<context://a#$yaml#**/b | \"[1]\"#$json>>>") {
    @Override
    void run(String text) {
      try {
        Schema schema = object().key("a", any()).key("x", any().defaultValue(ref(text)));
        Checker checker = small().compile(schema);
        assertThat(parse(schema.toJson()).toJson()).isNotEmpty();
        show(checker.check(Map.of("a", text), Map.of("a", "{\"b\": [\"x,y\", 2]}")));
      } catch (SchemaException | CouldNotCheckException refused) {
        assertThat(refused.getCause()).isNull();
      }
    }
  },
  SCHEMAS(
      "type: object\nkeys:\n  a: &n {type: integer, min: '<<<b>>>', default: 1}\n  b: {<<: *n, min: 0}\nentries: [{type: or, or: [{type: url}]}]",
      "{\"type\":\"ref\",\"ref\":\"a\",\"definitions\":{\"a\":{\"type\":\"array\",\"unique\":true,\"entries\":{\"type\":\"ref\",\"ref\":\"a\"}}}}") {
    @Override
    void run(String text) {
      try {
        Checker checker = small().compile(loader().with(limits()).parse(text));
        Stream.of(1, "1", List.of(List.of(), 2), Map.of("a", 1, "c", "x"))
            .map(checker::check)
            .forEach(Target::show);
      } catch (SchemaException | CouldNotCheckException refused) {
        assertThat(refused.getCause()).isNull();
      }
    }
  },
  DOCUMENTS(
      "a: &x [1, {b: !!str 2}]\n? c\n: *x",
      "<a b='1'><c>&amp;</c><c/></a>",
      "a;b\n1;\"x\"\"y\"\n",
      "[a.b]\nc = 1e3",
      "a:\t1\n\t\nb: 1.50",
      "a.b=\\u00e4\\\n c") {
    @Override
    void run(String text) {
      for (Format format : Format.values()) {
        try {
          assertThat(Json.write(Documents.read(text, format, limits()))).isNotEmpty();
        } catch (MalformedException | LimitException refused) {
          assertThat(refused.getMessage()).hasSizeLessThan(2_000);
        }
      }
    }
  },
  DATES(
      "2013-W06-5T09:30:26.123+07:00",
      "Sat Aug 17 2013 18:40:39 GMT+0900 (JST)",
      "friday from 1 to 3pm",
      "3 days before last friday of march",
      "2021-06-05/P1Y2DT3H",
      "2001/01/31 00:47",
      "Jun 12 1998",
      "5.6.21") {
    private final List<Checker> checkers =
        compile(
            datetime(),
            datetime().range().toTimezone("America/Toronto").format("LLLL gggg x"),
            datetime().part("time").min("now").epoch("seconds").format("unix"));

    @Override
    void run(String text) {
      checkers.forEach(checker -> show(checker.check(text)));
    }
  },
  INPUT_FORMATS(
      "D. MMMM YYYY [um] h:mm A Z\n3. May 2027 um 9:05 PM +02:00",
      "RFC3339\n2027-05-03T10:00:00Z",
      "YYMMDD\n270503") {
    @Override
    void run(String text) {
      String[] parts = text.split("\n", 2);
      try {
        String schema = Json.write(Map.of("type", "datetime", "inputFormat", parts[0]));
        show(small().compile(parse(schema)).check(parts[parts.length - 1]));
      } catch (SchemaException | CouldNotCheckException refused) {
        assertThat(refused.getMessage()).hasSizeLessThan(4_000);
      }
    }
  },
  TEMPLATES(
      "{{#each a as |b i|}} {{~@index~}} {{../c.[0]}}{{else if (gt 1 2)}}x{{/each}}\\{{d}}{{!-- e --}}{{{c}}}") {
    private final Checker checker = small().compile(handlebars());

    @Override
    @SuppressWarnings("unchecked")
    void run(String text) {
      Result result = checker.check(text);
      show(result);
      if (result.isValid()) {
        try {
          assertThat(
                  ((Function<Object, String>) result.value())
                      .apply(Map.of("a", List.of(1, "<"), "c", text)))
              .isNotNull();
        } catch (IllegalArgumentException | LimitException refused) {
          assertThat(refused).isNotInstanceOf(NumberFormatException.class);
        }
      }
    }
  },
  JSON_SCHEMAS(
      "{\"properties\":{\"a\":{\"$ref\":\"#/$defs/n\"}},\"$defs\":{\"n\":{\"$anchor\":\"n\",\"multipleOf\":0.5}},\"unevaluatedProperties\":false}",
      "oneOf: [{prefixItems: [{const: 1}], contains: {format: uri}}, {if: {minimum: 1}, then: {$dynamicRef: '#'}}]",
      "{$id: 'urn:a', patternProperties: {'^a': {enum: [1]}}, dependentRequired: {a: [c]}}") {
    @Override
    void run(String text) {
      JsonSchemaOptions options =
          JsonSchemaOptions.defaults().dialect(Dialect.DRAFT_2020_12).assertFormats(true);
      try {
        Checker checker = small().compile(loader().with(limits()).with(options).parse(text));
        Stream.of(1, text, List.of(1, text), Map.of("a", 1, "c", "x"))
            .map(checker::check)
            .forEach(Target::show);
      } catch (SchemaException | CouldNotCheckException refused) {
        assertThat(refused.getMessage()).isNotEmpty();
      }
    }
  },
  TOKENS(
      "{\"type\":\"a\",\"n\":1,\"drop\":{\"x\":[1.50,\"y\"]}}", "{\"s\":\" x\",\"type\":\"b\"}") {
    private final Checker checker =
        small()
            .compile(
                parse(
                    """
        type: or
        or:
          - {type: object, removeUnknown: true, keys: {type: {type: string, values: [a]}, n: {type: integer, min: 1}}}
          - {type: object, allowedKeys: true, keys: {type: {type: string, values: [b]}, s: {type: string, trim: true}}}
        """));

    /** Reading from tokens must give what checking the parsed value gives. */
    @Override
    void run(String text) {
      byte[] json = text.getBytes(UTF_8);
      Result read = checker.checkJson(json);
      Result parsed = small().compile(any()).checkJson(json);
      if (parsed.isValid()) {
        assertThat(show(read)).isEqualTo(show(checker.check(parsed.value())));
      } else {
        assertThat(read.isValid()).isFalse();
      }
    }
  },
  FORMATS(
      "dddd [at] Do MMM h:mm A Z LTS\nde-AT", "(0,0.00[0]a)\nfr", "0.0e+0\nen", "00:00:00\nja") {
    private final Checker checker =
        small()
            .compile(
                object()
                    .key("date", datetime().format(ref("f")).locale(ref("l")))
                    .key("numbers", array().item(number().format(ref("f")).locale(ref("l")))));

    @Override
    void run(String text) {
      String[] parts = text.split("\n", 2);
      show(
          checker.check(
              Map.of(
                  "f",
                  parts[0],
                  "l",
                  parts[parts.length - 1],
                  "date",
                  "2013-02-08T09:30Z",
                  "numbers",
                  List.of(0, -1234.5678, "1e900", "1e-900"))));
    }
  },
  UNITS("1.5 km/h", "1d 3h 12m 10s 400ms", "PT5M", "01:02:30", "3 KiB", "12‰", "1.234,5 °F") {
    private final List<Checker> checkers =
        compile(
            number().unit("m").toUnit("ft"),
            number().unit("K").inputLocale("de"),
            integer().sanitize().round(),
            percent(),
            bytes(),
            interval().unit("h").multipleOf(0.5));
    private final Checker byUnit =
        small().compile(object().key("n", number().unit(ref("u")).max(ref("u"))));

    @Override
    void run(String text) {
      checkers.forEach(checker -> show(checker.check(text)));
      show(byUnit.check(Map.of("u", text, "n", "1 km")));
    }
  },
  PATTERNS(
      "/^(?<a>[^\\d\\s]{2,3}?|\\p{L})+\\k<a>(?<!x)$/giu\naabaa\n$1$&",
      "(a|b*)*\\bc\nabab c\n$<a>") {
    private final Checker checker =
        small()
            .compile(
                object()
                    .key("text", string().match(ref("p")).replace(ref("r")))
                    .key("list", array().split(ref("p")))
                    .key("regexp", regexp()));

    @Override
    void run(String text) {
      String[] parts = (text + "\n\n").split("\n", 4);
      show(
          checker.check(
              Map.of(
                  "p",
                  parts[0],
                  "regexp",
                  parts[0],
                  "text",
                  parts[1],
                  "list",
                  parts[1],
                  "r",
                  List.of(parts[0], parts[2]))));
    }
  },
  ADDRESSES(
      "https://u:p@[::ffff:1.2.3.4]:80/a/../b?c#d",
      "a.b+c@bücher.example",
      "fe80::1",
      "<a href='>'>x<!-- y --></a>") {
    private final List<Checker> checkers =
        compile(
            url().hostsDenied("10.0.0.0/8", "*.test").removeQuery(),
            url().toAbsoluteBase("http://a.example/b/"),
            email().normalize(),
            hostname(),
            ipaddr().deny("private").format("long"),
            port(),
            uuid(),
            string().stripTags());

    @Override
    void run(String text) {
      checkers.forEach(checker -> show(checker.check(text)));
    }
  },
  RECORDS(
      "{\"a\":\"]\\\"\"}\r\n\nnull\n[1",
      "[{\"a\":[1]}, 2,\"x\"]",
      "event: a\ndata: {\ndata: }\n\n",
      "{\"b\":\"[\",\"a\":[[1,2]]}",
      "a\tb\n1\t\"x\n2\t\"y\" z\n",
      "title\n\na;b\n1;\"x\ny\"\n") {
    private final Checker checker = small().compile(any());

    @Override
    void run(String text) {
      run(text.getBytes(UTF_8));
    }

    /** Where the bytes are cut must not matter. */
    @Override
    void run(byte[] bytes) {
      for (RecordDecoder decoder :
          List.of(
              RecordDecoder.ndjson(),
              RecordDecoder.json(),
              RecordDecoder.jsonArray(),
              RecordDecoder.serverSentEvents(),
              RecordDecoder.jsonArrayAt("/a/0"),
              RecordDecoder.csv(CsvOptions.defaults().columns(List.of("a", "b"))),
              RecordDecoder.csv())) {
        RecordDecoder tight = decoder.limits(limits().with(Limit.DOCUMENT_SIZE, 64));
        assertThat(decode(tight, bytes, 1 + bytes.length % 3))
            .isEqualTo(decode(tight, bytes, bytes.length + 1));
      }
    }

    private List<String> decode(RecordDecoder decoder, byte[] bytes, int chunk) {
      return Flux.range(0, bytes.length / chunk + 1)
          .map(i -> ByteBuffer.wrap(bytes, i * chunk, Math.min(chunk, bytes.length - i * chunk)))
          .transform(decoder)
          .map(record -> record.line() + " " + show(checker.check(record)))
          .onErrorResume(
              UnreadableStreamException.class, refused -> Mono.just(refused.getMessage()))
          .collectList()
          .block();
    }
  };

  final List<String> seeds;

  Target(String... seeds) {
    this.seeds = List.of(seeds);
  }

  abstract void run(String text);

  void run(byte[] bytes) {
    run(new String(bytes, UTF_8));
  }

  /** Lower than the defaults, so that the fuzzer's time goes into new inputs. */
  private static Limits limits() {
    return Limits.defaults()
        .with(Limit.REGEX_STEPS, 20_000)
        .with(Limit.YAML_ALIAS_EXPANSION, 1_000)
        .with(Limit.DOCUMENT_SIZE, 100_000);
  }

  private static Checker.Builder small() {
    return Checker.builder().limits(limits());
  }

  private static List<Checker> compile(Schema... schemas) {
    return Stream.of(schemas).map(small()::compile).toList();
  }

  private static String show(Result result) {
    assertThat(result.violations().isEmpty()).isEqualTo(result.isValid());
    return result.isValid() ? Json.write(result.value()) : result.violations().toString();
  }
}
