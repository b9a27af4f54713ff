package dev.sluice.internal.structure;

import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.export.Draft;
import dev.sluice.internal.export.Exported;
import dev.sluice.internal.export.Mode;
import dev.sluice.internal.export.Presence;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.spi.Export;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The JSON Schema form of an array's entries. */
final class ArrayExport {
  private ArrayExport() {}

  /** Writes the entries by position and all the others. */
  static void entries(Members unused, Export export) {
    Draft draft = Draft.of(export);
    Args args = draft.arguments();
    Mode mode = draft.mode().whole();
    Members positions = EntriesStep.INSTANCE.members(args);
    boolean referenced = Outline.isReferenced(draft.node(), ArrayType.LIST);
    if (referenced || (positions.size() > 0 && draft.isOutput() && movesEntries(draft))) {
      draft.cannotExpress("It is not known which schema serves which position.");
      draft.changesMembers(Exported.Change.CONVERTED);
      return;
    }
    List<Object> prefix = new ArrayList<>();
    int needed = 0;
    boolean grows = false;
    for (int slot = 0; slot < positions.size(); slot++) {
      Presence presence = draft.presence(positions.node(slot), mode);
      prefix.add(entry(positions.node(slot), draft, mode));
      needed = presence.mayBeMissing() ? needed : slot + 1;
      grows |= presence.shifts();
    }
    if (!prefix.isEmpty()) {
      draft.addStructure("prefixItems", prefix);
    }
    if (needed > 0) {
      draft.addStructure("minItems", needed);
    }
    if (args.get(ArrayType.ENTRIES) instanceof Node rest) {
      draft.addStructure("items", entry(rest, draft, mode));
    }
    if (grows && !draft.isOutput()) {
      draft.cleans();
    }
  }

  static void unique(ArrayType.Duplicates duplicates, Export export) {
    Draft draft = Draft.of(export);
    boolean removes = ArrayType.removes(duplicates, draft.arguments());
    if (removes && !draft.isOutput()) {
      draft.cleans();
      return;
    }
    if (removes) {
      draft.changesMembers(Exported.Change.CLEANED);
    }
    draft.comparesMembers();
    draft.add("uniqueItems", true);
  }

  static void reorders(Object argument, Export export) {
    Draft.of(export).changesMembers(Exported.Change.CONVERTED);
  }

  private static Object entry(Node node, Draft draft, Mode mode) {
    Presence presence = draft.presence(node, mode);
    if (presence.shifts()) {
      draft.changesMembers(Exported.Change.CLEANED);
    }
    return draft.inner(node, mode).at(presence);
  }

  private static boolean movesEntries(Draft draft) {
    ArrayType.Duplicates duplicates = draft.arguments().get(ArrayType.UNIQUE);
    return (duplicates != null && ArrayType.removes(duplicates, draft.arguments()))
        || Stream.of(ArrayType.SORT, ArrayType.REVERSE, ArrayType.SHUFFLE)
            .anyMatch(option -> Outline.maybe(draft.node(), option));
  }
}
