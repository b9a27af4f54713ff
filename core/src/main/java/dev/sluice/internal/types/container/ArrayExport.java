package dev.sluice.internal.types.container;

import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.export.Absence;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.export.Exported;
import dev.sluice.internal.export.Mode;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.spi.Export;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The JSON Schema form of an array's entries. */
final class ArrayExport {
  private ArrayExport() {}

  /** Writes the entries by position and all the others. */
  static void entries(Members unused, Export export) {
    ExportContext context = ExportContext.of(export);
    Args args = context.arguments();
    Mode mode = context.mode().whole();
    Members positions = EntriesStep.INSTANCE.members(args);
    boolean referenced = Outline.isReferenced(context.node(), ArrayType.LIST);
    if (referenced || (positions.size() > 0 && context.isOutput() && movesEntries(context))) {
      context.cannotExpress("It is not known which schema serves which position.");
      context.changesMembers(Exported.Change.CONVERTED);
      return;
    }
    List<Object> prefix = new ArrayList<>();
    int needed = 0;
    boolean grows =
        IntStream.range(0, positions.size())
            .anyMatch(slot -> context.presence(positions.node(slot), mode).shifts());
    for (int slot = 0; slot < positions.size(); slot++) {
      Absence presence = context.presence(positions.node(slot), mode);
      // A default fills the missing positions before it with null.
      boolean padded = grows && context.isOutput() && presence.mayBeMissing();
      prefix.add(entry(positions.node(slot), padded ? presence.relaxed() : presence, context));
      needed = presence.mayBeMissing() ? needed : slot + 1;
    }
    if (!prefix.isEmpty()) {
      context.addStructure("prefixItems", prefix);
    }
    if (needed > 0) {
      context.addStructure("minItems", needed);
    }
    if (args.get(ArrayType.ENTRIES) instanceof Node rest) {
      context.addStructure("items", entry(rest, context.presence(rest, mode), context));
    }
    if (grows && !context.isOutput()) {
      context.cleans();
    }
  }

  static void unique(ArrayType.Duplicates duplicates, Export export) {
    ExportContext context = ExportContext.of(export);
    boolean removes = ArrayType.removes(duplicates, context.arguments());
    if (removes && !context.isOutput()) {
      context.cleans();
      return;
    }
    if (removes) {
      context.changesMembers(Exported.Change.CLEANED);
    }
    context.comparesMembers();
    context.add("uniqueItems", true);
  }

  static void reorders(Object argument, Export export) {
    ExportContext.of(export).changesMembers(Exported.Change.CONVERTED);
  }

  private static Object entry(Node node, Absence presence, ExportContext context) {
    if (presence.shifts()) {
      context.changesMembers(Exported.Change.CLEANED);
    }
    return context.inner(node, context.mode().whole()).at(presence);
  }

  private static boolean movesEntries(ExportContext context) {
    ArrayType.Duplicates duplicates = context.arguments().get(ArrayType.UNIQUE);
    return (duplicates != null && ArrayType.removes(duplicates, context.arguments()))
        || Stream.of(ArrayType.SORT, ArrayType.REVERSE, ArrayType.SHUFFLE)
            .anyMatch(option -> Outline.maybe(context.node(), option));
  }
}
