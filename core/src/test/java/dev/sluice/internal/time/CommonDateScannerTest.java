package dev.sluice.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Limits;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CommonDateScannerTest {
  private static final List<List<String>> PIECES =
      List.of(
          List.of(
              "2001", "1998", "0031", "1200", "12", "05", "5", "31", "00", "123", "Jun", "june",
              "MAY", "Sept", "Feb", "Marc", ""),
          List.of("/", "-", ".", " ", ", ", ""),
          List.of("01", "2", "12", "13", "29", "00", "Jan", "February", "may", "2001"),
          List.of("/", "-", ".", " ", ", ", ",", ""),
          List.of("31", "1", "29", "1998", "2024", "1499", "0930", "98", "19980"),
          List.of(
              "",
              "",
              " 00:47",
              " 9:05",
              " 24:00",
              " 12:30:59",
              " 25:00",
              " 1:5",
              " 12:00 AM",
              " 3:04:05 pm",
              " 13:00 pm",
              " 9:05 UTC",
              "T10:00",
              " "));

  @Test
  void givesWhatThePatternsGive() {
    var random = new Random(1);
    Limits limits = Limits.defaults();
    int read = 0;
    for (int round = 0; round < 500_000; round++) {
      String text =
          PIECES.stream()
              .map(all -> all.get(random.nextInt(all.size())))
              .collect(Collectors.joining());
      DateOrder order = round % 3 == 0 ? null : List.of(DateOrder.values()).get(round % 2);
      DateFields usual = CommonDateScanner.read(text, order);
      if (usual != null) {
        read++;
        var reader = new TextReader(ZoneOffset.UTC, order, new Epoch(null, limits), limits, null);
        assertThat(usual)
            .as(text)
            .isEqualTo(reader.readLoosely(text, InstantSource.fixed(Instant.EPOCH)));
      }
    }
    assertThat(read).isGreaterThan(1_000);
  }
}
