package dev.sluice.internal.types.json;

import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Failure;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What an OpenAPI discriminator says about the branches of a {@link Choice}. It decides only whose
 * faults are reported.
 *
 * @param tags the texts of the tags of each branch, in their order
 */
public record BranchTags(String key, List<List<String>> tags) {
  static BranchTags read(Object argument, Limits limits) {
    if (!(argument instanceof Map<?, ?> map
        && map.get("key") instanceof String key
        && map.get("tags") instanceof List<?> tags)) {
      throw new IllegalArgumentException("must have a key, and tags for each branch");
    }
    return new BranchTags(
        key,
        tags.stream()
            .map(
                own ->
                    own instanceof List<?> list
                        ? list.stream().map(Values::text).toList()
                        : List.<String>of())
            .toList());
  }

  /** Reports a value that fits no branch, by passing its tag's branches to {@code reporting}. */
  Object failure(List<Branch> branches, Object value, Function<List<Branch>, Object> reporting) {
    if (!(Views.plain(value) instanceof Map) || branches.size() != tags.size()) {
      return reporting.apply(branches);
    }
    Object tag = Nothing.memberOrMissing(Views.plain(value), key);
    String text = tag instanceof Nothing ? null : Values.text(Views.plain(tag));
    List<Branch> meant =
        IntStream.range(0, tags.size())
            .filter(index -> text != null && tags.get(index).contains(text))
            .mapToObj(branches::get)
            .toList();
    if (!meant.isEmpty()) {
      return reporting.apply(meant);
    }
    List<Branch> untagged =
        IntStream.range(0, tags.size())
            .filter(index -> tags.get(index).isEmpty())
            .mapToObj(branches::get)
            .filter(branch -> JsonKind.OBJECT.isIn(branch.kinds()))
            .toList();
    if (!untagged.isEmpty()) {
      return reporting.apply(untagged);
    }
    return (tag == Nothing.MISSING
            ? Failure.REQUIRED
            : Failure.of("not_allowed")
                .with("allowed", tags.stream().flatMap(List::stream).distinct().toList()))
        .at(key);
  }

  @Override
  public String toString() {
    return key;
  }
}
