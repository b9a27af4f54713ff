package dev.sluice.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import java.util.AbstractMap;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A large value is not read again for each small one that it meets. */
class ComparisonWorkTest {
  private final Counting large = new Counting();

  @Test
  void aKeyTellsALargeObjectFromASmallOneByItsSize() {
    var key = new ValueKey(List.of(large));

    IntStream.range(0, 100)
        .forEach(
            at -> assertThat(key.compareTo(new ValueKey(List.of(Map.of("k", at))))).isPositive());

    assertThat(large.reads).isOne();
  }

  @Test
  void aSortingOrdersTheKeysOfALargeObjectOnce() {
    Comparator<Object> order = ValueKey.alphabetical();

    IntStream.range(0, 100)
        .forEach(at -> assertThat(order.compare(large, Map.of("z", at))).isNegative());

    assertThat(large.reads).isOne();
  }

  @Test
  void aKeyLeavesWhatIsFarBelowToTheComparison() {
    Object deep = large;
    Object other = Map.of();
    for (int level = 0; level < 20; level++) {
      deep = List.of(deep);
      other = List.of(other);
    }

    assertThat(new ValueKey(deep)).isNotEqualTo(new ValueKey(other));
    assertThat(large.reads).isZero();
  }

  @Test
  void aLongRunOfMarksIsOrderedPieceByPiece() {
    String piece = "\u0301\u0316".repeat(128);

    assertThat(Texts.normalizedInPieces(piece.repeat(3), Normalizer.Form.NFD))
        .isEqualTo(Normalizer.normalize(piece, Normalizer.Form.NFD).repeat(3));
    assertThat(Texts.normalizedInPieces("a".repeat(255) + "𝐀é", Normalizer.Form.NFKD))
        .endsWith("aAe\u0301");
  }

  private static final class Counting extends AbstractMap<String, Object> {
    private final Map<String, Object> members = new HashMap<>();
    int reads;

    Counting() {
      IntStream.range(0, 1_000).forEach(at -> members.put("k" + at, at));
    }

    @Override
    public int size() {
      return members.size();
    }

    @Override
    public Set<Entry<String, Object>> entrySet() {
      reads++;
      return members.entrySet();
    }
  }
}
