package dev.sluice.examples.benchmarks;

import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.bool;
import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.number;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.or;
import static dev.sluice.Schemas.string;

import dev.sluice.Schema;
import dev.sluice.types.ObjectSchema;
import java.lang.reflect.RecordComponent;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** Makes the schemas and documents of the generated workloads, the same in every run. */
final class Shapes {
  static final int SCHEMAS = 200;

  private static final int DOCUMENTS = 400;
  private static final List<String> WORDS =
      List.of("amber", "harbour", "north field", "Zürich", "delta-7", "quiet morning light", "ok");

  private final Random random = new Random(1);

  private Shapes() {}

  /** Returns the documents that a method of this class makes of their numbers. */
  static List<byte[]> documents(BiFunction<Shapes, Integer, Map<String, Object>> shape) {
    var shapes = new Shapes();
    return IntStream.range(0, DOCUMENTS)
        .mapToObj(number -> JsonMapper.shared().writeValueAsBytes(shape.apply(shapes, number)))
        .toList();
  }

  static Schema eventSchema() {
    return or(
        Stream.of(Event.class.getPermittedSubclasses())
            .map(
                type ->
                    object()
                        .key("type", string().values(tag(type)))
                        .key("id", integer().min(1))
                        .key("user", string().minLength(1))
                        .key(type.getRecordComponents()[2].getName(), string().maxLength(80))
                        .key(type.getRecordComponents()[3].getName(), integer().min(0)))
            .toArray(Schema[]::new));
  }

  /** In every other event the tag is not the first key. */
  Map<String, Object> event(int number) {
    Class<?> type = pick(List.of(Event.class.getPermittedSubclasses()));
    Map<String, Object> event = new LinkedHashMap<>();
    if (number % 2 == 0) {
      event.put("type", tag(type));
    }
    event.put("id", 1_000_000 + number);
    event.put("type", tag(type));
    event.put("user", "user-" + random.nextInt(100_000));
    event.put(type.getRecordComponents()[2].getName(), pick(WORDS));
    event.put(type.getRecordComponents()[3].getName(), random.nextInt(500));
    return event;
  }

  static Schema measurementSchema(Schema date) {
    return object()
        .key("station", string().minLength(1))
        .key("date", date)
        .key("celsius", number().min(-90).max(60))
        .key("rain", integer().min(0));
  }

  Map<String, Object> measurement(int number) {
    LocalDateTime time = LocalDateTime.of(1990, 1, 1, 0, 0).plusMinutes(random.nextInt(15_000_000));
    Map<String, Object> measurement = new LinkedHashMap<>();
    measurement.put("station", pick(WORDS));
    measurement.put(
        "date",
        time.format(
            DateTimeFormatter.ofPattern(
                number % 2 == 0 ? "yyyy/MM/dd HH:mm" : "MMM d yyyy", Locale.ENGLISH)));
    measurement.put("celsius", random.nextInt(400) / 10.0);
    measurement.put("rain", random.nextInt(40));
    return measurement;
  }

  static Schema profileSchema() {
    ObjectSchema schema = object().key("id", integer().min(1));
    for (RecordComponent field : optionalFields()) {
      schema =
          schema.key(
              field.getName(),
              field.getType() == String.class
                  ? string().maxLength(80).optional()
                  : field.getType() == Integer.class
                      ? integer().min(0).optional()
                      : bool().optional());
    }
    return schema;
  }

  Map<String, Object> profile(int number) {
    List<RecordComponent> fields = new ArrayList<>(optionalFields());
    Collections.shuffle(fields, random);
    Map<String, Object> profile = new LinkedHashMap<>();
    for (RecordComponent field : fields.subList(0, 3 + random.nextInt(8))) {
      profile.put(
          field.getName(),
          field.getType() == String.class
              ? pick(WORDS)
              : field.getType() == Integer.class
                  ? (Object) random.nextInt(5_000)
                  : (Object) random.nextBoolean());
    }
    profile.put("id", 1 + number);
    return profile;
  }

  static Schema webhookSchema() {
    Schema resource =
        object().removeUnknown().key("id", integer().min(1)).key("name", string().minLength(1));
    return object()
        .removeUnknown()
        .key("action", string().minLength(1))
        .key("number", integer().min(1))
        .key("repository", resource)
        .key("sender", resource);
  }

  Map<String, Object> webhook(int number) {
    Map<String, Object> request = resource(30);
    request.put("author", resource(18));
    request.put("labels", List.of(resource(4), resource(4), resource(4)));
    request.put("head", resource(50));
    Map<String, Object> body = new LinkedHashMap<>();
    body.put("action", pick(WORDS));
    body.put("number", 1 + number);
    body.put("request", request);
    body.put("repository", resource(50));
    body.put("sender", resource(18));
    return body;
  }

  /** Returns one of many schemas, which differ in their keys, types and options. */
  static Schema formSchema(int form) {
    var choice = new Random(form);
    ObjectSchema schema = object();
    for (int field = 0; field < 8 + form % 9; field++) {
      int kind = choice.nextInt(6);
      int bound = 100 + form;
      schema =
          schema.key(
              fieldName(form, field),
              switch (kind) {
                case 0 -> string().minLength(1).maxLength(bound);
                case 1 -> string().trim().match("^[^<>]{1," + bound + "}$");
                case 2 -> integer().min(0).max(bound);
                case 3 -> number().min(0);
                case 4 -> bool();
                default -> array().max(bound).item(string().values(WORDS.toArray(String[]::new)));
              });
    }
    return schema;
  }

  Map<String, Object> form(int number) {
    int form = number % SCHEMAS;
    var choice = new Random(form);
    Map<String, Object> document = new LinkedHashMap<>();
    for (int field = 0; field < 8 + form % 9; field++) {
      int kind = choice.nextInt(6);
      document.put(
          fieldName(form, field),
          switch (kind) {
            case 0, 1 -> pick(WORDS);
            case 2 -> random.nextInt(100);
            case 3 -> random.nextInt(100_000) / 100.0;
            case 4 -> random.nextBoolean();
            default -> List.of(pick(WORDS), pick(WORDS));
          });
    }
    return document;
  }

  private Map<String, Object> resource(int fields) {
    Map<String, Object> resource = new LinkedHashMap<>();
    resource.put("id", 1 + random.nextInt(1_000_000));
    resource.put("name", pick(WORDS));
    for (int field = 0; field < fields; field++) {
      resource.put(
          "detail_" + field,
          switch (field % 4) {
            case 0, 1 ->
                "https://api.example.com/resources/" + random.nextInt(1_000_000) + "/" + field;
            case 2 -> random.nextInt(10_000);
            default -> random.nextBoolean();
          });
    }
    return resource;
  }

  private static String fieldName(int form, int field) {
    return "field" + (7 * form + field) % 300;
  }

  private static List<RecordComponent> optionalFields() {
    return Stream.of(Profile.class.getRecordComponents()).skip(1).toList();
  }

  private static String tag(Class<?> type) {
    return type.getSimpleName().toLowerCase(Locale.ROOT);
  }

  private <T> T pick(List<T> all) {
    return all.get(random.nextInt(all.size()));
  }
}
