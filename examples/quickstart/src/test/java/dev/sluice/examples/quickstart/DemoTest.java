package dev.sluice.examples.quickstart;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class DemoTest {
  @Test
  void cleansTheGoodBookingsAndExplainsTheBadOnes() throws IOException {
    List<String> lines = new CopyOnWriteArrayList<>();
    Demo.run(lines::add);
    assertThat(lines)
        .filteredOn(line -> !line.contains("query:"))
        .map(String::strip)
        .containsExactly(
            "valid:   {room=12, email=guest@example.com, from=2027-05-03, to=2027-05-06, wishes=[quiet, cot], guests=1}",
            "invalid: line 2: /room: must exist",
            "invalid: line 2: /email: must be an email address such as name@example.com",
            "invalid: line 2: /to: must not be before 2027-05-06",
            "invalid: line 3: /guests: must be at most 2",
            "valid:   {room=14, email=family@example.org, guests=5, from=2027-07-01, to=2027-07-08, wishes=[]}",
            "invalid: line 5: is not valid JSON at line 5, column 22: the text ends in the middle of a value");
  }
}
