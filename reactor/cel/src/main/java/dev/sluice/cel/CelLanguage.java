package dev.sluice.cel;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelIssue;
import dev.cel.common.CelOptions;
import dev.cel.common.CelValidationException;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelReference;
import dev.cel.common.types.SimpleType;
import dev.cel.compiler.CelCompiler;
import dev.cel.compiler.CelCompilerFactory;
import dev.cel.parser.CelMacro;
import dev.cel.parser.CelStandardMacro;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelFunctionBinding;
import dev.cel.runtime.CelRuntime;
import dev.cel.runtime.CelRuntimeFactory;
import dev.sluice.spi.ExpressionLanguage;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The Common Expression Language, with exact numbers and {@code sum()}. Sluice finds it on the
 * class path.
 */
public final class CelLanguage implements ExpressionLanguage {
  private static final CelOptions OPTIONS =
      CelOptions.current().enableQuotedIdentifierSyntax(true).build();

  private static final ExactNumbers NUMBERS = new ExactNumbers();
  private static final String MATCHES = "@matches";

  /** {@code sum()} is a macro, so that each addition is charged to the work budget. */
  private static final CelMacro SUM =
      CelMacro.newReceiverMacro(
          "sum",
          0,
          (make, list, none) -> {
            String sum = make.getAccumulatorVarName();
            return Optional.of(
                make.fold(
                    "@entry",
                    list,
                    sum,
                    make.newIntLiteral(0),
                    make.newBoolLiteral(true),
                    make.newGlobalCall(
                        "_+_", make.newIdentifier(sum), make.newIdentifier("@entry")),
                    make.newIdentifier(sum)));
          });

  /** Replaces the standard {@code has()}, so that a key whose value is null counts as absent. */
  private static final CelMacro HAS =
      CelMacro.newGlobalMacro(
          "has",
          1,
          (make, none, arguments) -> {
            CelExpr key = arguments.get(0);
            return Optional.of(
                key.getKind() != CelExpr.ExprKind.Kind.SELECT
                    ? make.reportError("has() takes a key, such as self.name")
                    : make.newGlobalCall(
                        "_&&_",
                        make.newSelect(key.select().operand(), key.select().field(), true),
                        make.newGlobalCall(
                            "_!=_",
                            make.newGlobalCall("type", make.copy(key)),
                            make.newIdentifier("null_type"))));
          });

  /** For {@link java.util.ServiceLoader}. */
  public CelLanguage() {}

  @Override
  @SuppressWarnings("deprecation") // The planner's runtime fails on a Fraction.
  public ExpressionLanguage.Test compile(String rule, Declared self) {
    var types = new DeclaredTypes();
    CelCompiler compiler =
        CelCompilerFactory.standardCelCompilerBuilder()
            .setOptions(OPTIONS)
            .setStandardMacros(
                CelStandardMacro.STANDARD_MACROS.stream()
                    .filter(macro -> macro != CelStandardMacro.HAS)
                    .toList())
            .addMacros(SUM, HAS)
            .addFunctionDeclarations(ExactNumbers.declarations())
            .addVar("self", types.of(self, 0))
            .setTypeProvider(types)
            .setResultType(SimpleType.BOOL)
            .build();
    try {
      var rewriting = new Rewriting(compiler.parse(rule).getAst());
      CelRuntime.Program program =
          CelRuntimeFactory.legacyCelRuntimeBuilder()
              .setOptions(OPTIONS)
              .addFunctionBindings(NUMBERS.bindings())
              .addFunctionBindings(TextOrder.bindings())
              .addFunctionBindings(matching(rewriting))
              .build()
              .createProgram(withOwnOverloads(compiler.check(rewriting.result()).getAst()));
      return (value, work) -> new Evaluation(rewriting, work).run(program, value);
    } catch (CelValidationException wrong) {
      throw new IllegalArgumentException(
          wrong.getErrors().stream()
              .map(CelLanguage::explained)
              .distinct()
              .collect(joining(", and ")),
          wrong);
    } catch (CelEvaluationException wrong) {
      throw new IllegalArgumentException(wrong.getMessage(), wrong);
    }
  }

  /** Binds {@code matches} to precompiled patterns. CEL would compile a pattern at each use. */
  @SuppressWarnings("Immutable") // The patterns no longer change.
  private static CelFunctionBinding matching(Rewriting rewriting) {
    return CelFunctionBinding.from(
        MATCHES,
        String.class,
        String.class,
        (text, pattern) -> requireNonNull(rewriting.patterns.get(pattern)).matcher(text).find());
  }

  private static CelAbstractSyntaxTree withOwnOverloads(CelAbstractSyntaxTree checked) {
    Map<Long, CelReference> references = new HashMap<>();
    checked
        .getReferenceMap()
        .forEach(
            (id, reference) ->
                references.put(
                    id,
                    reference.overloadIds().isEmpty()
                        ? reference
                        : CelReference.newBuilder()
                            .setName(reference.name())
                            .addOverloadIds(
                                reference.overloadIds().stream()
                                    .flatMap(
                                        overload ->
                                            overload.startsWith("matches")
                                                ? Stream.of(MATCHES)
                                                : NUMBERS.replacing(TextOrder.replacing(overload)))
                                    .toList())
                            .build()));
    return CelAbstractSyntaxTree.newCheckedAst(
        checked.getExpr(), checked.getSource(), references, checked.getTypeMap());
  }

  private static String explained(CelIssue issue) {
    int column = issue.getSourceLocation().getColumn();
    return issue
            .getMessage()
            .replaceAll("@object\\d+", "object")
            .replaceAll("(?<=[(, ']|^)int(?=[,)'])", "number")
            .replaceFirst(" \\(candidates: .*| \\(in container ''\\)", "")
        + (column < 0 ? "" : " at column " + (column + 1));
  }
}
