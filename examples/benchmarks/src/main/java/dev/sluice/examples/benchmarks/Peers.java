package dev.sluice.examples.benchmarks;

import com.dslplatform.json.JavaTimeConverter;
import com.dslplatform.json.JsonConverter;
import com.dslplatform.json.JsonReader;
import com.dslplatform.json.JsonWriter;
import io.avaje.jsonb.Json;
import io.avaje.validation.ImportValidPojo;
import java.io.IOException;
import java.time.Instant;

/** Names the classes for which the peers' annotation processors write code. */
@Json.Import({Order.class, Measurement.class, Profile.class, Webhook.class})
@ImportValidPojo({
  Order.class,
  Order.Customer.class,
  Order.Address.class,
  Order.Item.class,
  Measurement.class,
  Profile.class,
  Webhook.class,
  Webhook.Resource.class
})
public final class Peers {
  private Peers() {}

  /** DSL-JSON knows times only with their offset. */
  @JsonConverter(target = Instant.class)
  public static final class Instants {
    private Instants() {}

    public static Instant read(JsonReader<?> reader) throws IOException {
      return JavaTimeConverter.deserializeDateTime(reader).toInstant();
    }

    public static void write(JsonWriter writer, Instant value) {
      writer.writeString(value.toString());
    }
  }
}
