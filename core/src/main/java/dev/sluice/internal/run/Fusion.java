package dev.sluice.internal.run;

import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.guardWithTest;
import static java.lang.invoke.MethodHandles.identity;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;

import dev.sluice.internal.state.Args;
import dev.sluice.internal.state.Scope;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * The steps of one busy node as a single call. In a loop that all nodes share, every step is a
 * virtual call to an unknown rule, which costs more than most rules do. In a method handle the
 * steps are constants, so the JIT compiles them into one piece of code for this node.
 */
final class Fusion {
  /** Takes over when the step at an index has turned a value into a failure, or has to wait. */
  interface Interruption {
    Object resume(int index, Object outcome, Object value, Args args, Scope scope);
  }

  private static final MethodHandle APPLY;
  private static final MethodHandle RESUME;
  private static final MethodHandle INTERRUPTS;

  static {
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      var step = methodType(Object.class, Object.class, Args.class, Scope.class);
      APPLY = lookup.findVirtual(Step.class, "apply", step);
      RESUME =
          lookup.findVirtual(
              Interruption.class, "resume", step.insertParameterTypes(0, int.class, Object.class));
      INTERRUPTS =
          lookup.findStatic(Pending.class, "interrupts", methodType(boolean.class, Object.class));
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError(impossible.getMessage(), impossible);
    }
  }

  private final MethodHandle steps;

  Fusion(Step[] steps, Interruption interruption) {
    MethodHandle rest = dropArguments(identity(Object.class), 1, Args.class, Scope.class);
    for (int index = steps.length - 1; index >= 0; index--) {
      // outcome = step(value); interrupts(outcome) ? resume(index, outcome, value) : rest(outcome)
      MethodHandle next =
          guardWithTest(
              INTERRUPTS,
              insertArguments(RESUME, 0, interruption, index),
              dropArguments(rest, 1, Object.class));
      rest = foldArguments(next, APPLY.bindTo(steps[index]));
    }
    this.steps = rest;
  }

  Object run(Object value, Args args, Scope scope) {
    try {
      return steps.invokeExact(value, args, scope);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable undeclared) {
      throw new java.lang.reflect.UndeclaredThrowableException(undeclared);
    }
  }
}
