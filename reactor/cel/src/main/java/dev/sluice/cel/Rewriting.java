package dev.sluice.cel;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelMutableAst;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cel.common.ast.CelMutableExpr;
import dev.cel.common.ast.CelMutableExpr.CelMutableCall;
import dev.cel.common.ast.CelMutableExpr.CelMutableSelect;
import dev.cel.common.navigation.CelNavigableMutableAst;
import dev.cel.common.navigation.CelNavigableMutableExpr;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a parsed expression so that its numbers are exact, and records which operands are
 * searched, for the cost estimates of {@link Evaluation}.
 */
final class Rewriting {
  private static final Pattern DECIMAL = Pattern.compile("\\d*\\.?\\d+([eE][-+]?\\d+)?");

  /** The patterns, which are all literals, by their text. */
  final Map<String, com.google.re2j.Pattern> patterns = new HashMap<>();

  /** The size of the pattern that a text is matched with, by the id of the text's expression. */
  final Map<Long, Integer> matched = new HashMap<>();

  /** The ids of the texts that {@code contains} looks for. */
  final Set<Long> needles = new HashSet<>();

  /** The ids of the operands that are iterated over if they are lists. */
  final Set<Long> searched = new HashSet<>();

  /**
   * Maps the id of each {@code &&}, {@code ||} and loop condition to that of its first operand,
   * whose error it can swallow.
   */
  final Map<Long, Long> forgiving = new HashMap<>();

  private final CelAbstractSyntaxTree parsed;
  private final CelMutableAst tree;
  private long nextId;

  Rewriting(CelAbstractSyntaxTree parsed) {
    this.parsed = parsed;
    this.tree = CelMutableAst.fromCelAst(parsed);
    List<CelMutableExpr> nodes =
        CelNavigableMutableAst.fromAst(tree)
            .getRoot()
            .allNodes()
            .map(CelNavigableMutableExpr::expr)
            .toList();
    this.nextId = nodes.stream().mapToLong(CelMutableExpr::id).max().orElse(0) + 1;
    for (CelMutableExpr node : nodes) {
      if (node.getKind() == Kind.CONSTANT) {
        constant(node);
      } else if (node.getKind() == Kind.CALL) {
        call(node, node.call());
      }
    }
  }

  CelAbstractSyntaxTree result() {
    return CelAbstractSyntaxTree.newParsedAst(tree.toParsedAst().getExpr(), parsed.getSource());
  }

  private void constant(CelMutableExpr node) {
    CelConstant constant = node.constant();
    switch (constant.getKind()) {
      case DOUBLE_VALUE ->
          wrap(
              node,
              ExactNumbers.NUMBER,
              CelConstant.ofValue(asWritten(node, constant.doubleValue())));
      case UINT64_VALUE ->
          wrap(node, ExactNumbers.NUMBER, CelConstant.ofValue(constant.uint64Value().toString()));
      // Any key may be null, so a comparison with null must type-check against every type.
      case NULL_VALUE -> wrap(node, "dyn", constant);
      default -> {}
    }
  }

  /**
   * Returns a literal's digits from the source text, since the parser has rounded it to a double.
   */
  private String asWritten(CelMutableExpr node, double rounded) {
    String text = parsed.getSource().getContent().toString();
    Matcher digits = DECIMAL.matcher(text);
    if (!digits.find(
            text.offsetByCodePoints(
                0, parsed.getSource().getPositionsMap().getOrDefault(node.id(), 0)))
        || Double.parseDouble(digits.group()) != Math.abs(rounded)) {
      throw new IllegalArgumentException("cannot read the number " + rounded + " exactly");
    }
    return (Math.copySign(1, rounded) < 0 ? "-" : "") + digits.group();
  }

  private void wrap(CelMutableExpr node, String function, CelConstant argument) {
    node.setCall(CelMutableCall.create(function, CelMutableExpr.ofConstant(nextId++, argument)));
  }

  private void call(CelMutableExpr node, CelMutableCall call) {
    List<CelMutableExpr> operands =
        Stream.concat(call.target().stream(), call.args().stream()).toList();
    String literal =
        operands.size() == 2
                && operands.get(1).getKind() == Kind.CONSTANT
                && operands.get(1).constant().getKind() == CelConstant.Kind.STRING_VALUE
            ? operands.get(1).constant().stringValue()
            : null;
    switch (call.function() + "/" + operands.size()) {
      case "double/1" -> call.setFunction(ExactNumbers.NUMBER);
      case "uint/1" -> call.setFunction(ExactNumbers.UNSIGNED);
      case "type/1" ->
          call.setArgs(
              List.of(
                  CelMutableExpr.ofCall(
                      nextId++, CelMutableCall.create(ExactNumbers.STANDARD, operands.get(0)))));
      case "_&&_/2", "_||_/2", "@not_strictly_false/1" ->
          forgiving.put(node.id(), operands.get(0).id());
      case "@in/2", "_==_/2", "_!=_/2", "_+_/2" ->
          operands.stream()
              .filter(each -> each.getKind() != Kind.IDENT || !each.ident().name().startsWith("@"))
              .forEach(each -> searched.add(each.id()));
      case "contains/2" -> needles.add(operands.get(1).id());
      case "matches/2" -> matched.put(operands.get(0).id(), pattern(literal).programSize());
      case "_[_]/2" -> {
        if (literal != null) {
          node.setSelect(CelMutableSelect.create(operands.get(0), literal));
        }
      }
      default -> {}
    }
  }

  private com.google.re2j.Pattern pattern(@Nullable String literal) {
    if (literal == null) {
      throw new IllegalArgumentException("the pattern of matches must be a literal");
    }
    try {
      return patterns.computeIfAbsent(literal, com.google.re2j.Pattern::compile);
    } catch (com.google.re2j.PatternSyntaxException wrong) {
      throw new IllegalArgumentException(wrong.getMessage(), wrong);
    }
  }
}
