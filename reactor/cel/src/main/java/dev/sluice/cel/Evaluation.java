package dev.sluice.cel;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.cel.common.CelErrorCode;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.exceptions.CelRuntimeException;
import dev.cel.common.values.CelByteString;
import dev.cel.common.values.NullValue;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelEvaluationListener;
import dev.cel.runtime.CelRuntime;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One run of a program, which charges each evaluated expression to the work budget. */
@SuppressWarnings("ThreadSafe") // It serves one run, on one thread.
final class Evaluation implements CelEvaluationListener {
  private static final int STEPS_OF_A_NODE = 15;
  private static final int STEPS_OF_AN_ERROR = 2_000;

  /**
   * Ends the evaluation. It is an {@code Error} because CEL turns an exception into an error value,
   * after which a loop would continue.
   */
  @SuppressWarnings("serial")
  private static final class Abort extends Error {
    private final RuntimeException reason;

    Abort(RuntimeException reason) {
      super(null, null, false, false);
      this.reason = reason;
    }
  }

  private final Rewriting facts;
  private final LongConsumer work;
  private final BitSet evaluated = new BitSet();
  private long longestText;

  Evaluation(Rewriting facts, LongConsumer work) {
    this.facts = facts;
    this.work = work;
  }

  boolean run(CelRuntime.Program program, Object self) {
    try {
      if (program.trace(name -> Optional.ofNullable(name.equals("self") ? inCel(self) : null), this)
          instanceof Boolean holds) {
        return holds;
      }
      throw new IllegalArgumentException("its result is not true or false");
    } catch (Abort abort) {
      throw abort.reason;
    } catch (CelEvaluationException | ArithmeticException | CelRuntimeException failed) {
      // CEL's own message may contain a value from the input.
      throw new IllegalArgumentException(
          switch (failed instanceof CelEvaluationException known
              ? known.getErrorCode()
              : CelErrorCode.NUMERIC_OVERFLOW) {
            case ATTRIBUTE_NOT_FOUND -> "a key is missing";
            case INDEX_OUT_OF_BOUNDS -> "an entry is missing";
            case DIVIDE_BY_ZERO -> "it divides by zero";
            case NUMERIC_OVERFLOW -> "a number is out of range";
            default ->
                failed.getCause() instanceof TextOrder.UndeclaredTimeException
                    ? "times that are texts here need timestamp() or duration()"
                    : "a value does not fit its use";
          },
          failed);
    }
  }

  private static Object inCel(@Nullable Object value) {
    if (value instanceof BigDecimal number) {
      return Fraction.of(number);
    }
    if (value instanceof List<?> list) {
      return Lists.transform(list, Evaluation::inCel);
    }
    if (value instanceof Map<?, ?> map) {
      return Maps.transformValues(map, Evaluation::inCel);
    }
    return value == null ? NullValue.NULL_VALUE : value;
  }

  @Override
  public void callback(CelExpr expression, Object result) {
    try {
      work.accept(
          STEPS_OF_A_NODE
              + cost(expression, result)
              + (followsError(expression) ? STEPS_OF_AN_ERROR : 0));
    } catch (RuntimeException ended) {
      throw new Abort(ended);
    }
  }

  /**
   * Whether the expression has swallowed an error of its left operand. CEL does not call the
   * listener for an operand that throws, so the missing call is the only sign.
   */
  private boolean followsError(CelExpr expression) {
    evaluated.set((int) expression.id());
    Long left = facts.forgiving.get(expression.id());
    if (left == null) {
      return false;
    }
    boolean hasFailed = !evaluated.get(left.intValue());
    evaluated.clear(left.intValue());
    return hasFailed;
  }

  /** Returns the estimated cost of the operation that consumes a result. */
  private long cost(CelExpr expression, Object result) {
    if (result instanceof String text) {
      longestText = Math.max(longestText, text.length());
      long each =
          facts.needles.contains(expression.id())
              ? 1 + longestText / 128
              : facts.matched.getOrDefault(expression.id(), 0);
      return text.length() / 8 + text.length() * each;
    } else if (result instanceof CelByteString bytes) {
      return bytes.size() / 8;
    } else if (result instanceof List<?> list) {
      return facts.searched.contains(expression.id()) ? list.size() : 0;
    }
    return result instanceof Fraction number ? number.cost() : 0;
  }
}
