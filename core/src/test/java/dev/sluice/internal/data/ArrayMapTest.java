package dev.sluice.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArrayMapTest {
  @Test
  void behavesAsALinkedHashMap() {
    var random = new Random(1);
    for (int round = 0; round < 200; round++) {
      Map<String, Object> expected = new LinkedHashMap<>();
      Map<String, Object> fields = new ArrayMap(random.nextInt(5));
      for (int i = 0; i < round; i++) {
        String key = "k" + random.nextInt(80);
        Integer value = random.nextInt(4) == 0 ? null : i;
        switch (random.nextInt(5)) {
          case 0 -> assertThat(fields.remove(key)).isEqualTo(expected.remove(key));
          case 1 -> assertThat(fields.put(key, value)).isEqualTo(expected.put(key, value));
          case 2 ->
              Stream.of(fields, expected)
                  .forEach(map -> map.replaceAll((each, old) -> each.equals(key) ? value : old));
          default -> {
            assertThat(fields.containsKey(key)).isEqualTo(expected.containsKey(key));
            if (!expected.containsKey(key)) {
              expected.put(key, value);
              fields = ArrayMap.add(fields, key, value);
            }
          }
        }
      }
      assertThat(List.copyOf(ArrayMap.copyOf(fields).entrySet()))
          .isEqualTo(List.copyOf(expected.entrySet()));
      assertThat(fields).isEqualTo(expected).hasSameHashCodeAs(expected);
    }
  }
}
