package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.InputPlace;
import dev.sluice.internal.classes.ClassSite.Constraints;
import dev.sluice.internal.classes.ClassSite.Timing;
import dev.sluice.internal.files.BuiltInReader;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Interceptor;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/**
 * Validates a {@link BoundValue} by the annotations on its parameter and, for a body, in its
 * classes. The source document is not available, so nothing can be cleaned or replaced.
 */
public final class BoundSchema extends Schema {
  private static final String JUDGED = "judged";

  /** Which annotations are checked. */
  public enum Extent {
    /** The annotations on the parameter. */
    PARAMETER,
    /** All annotations, also in the objects inside. */
    BODY,
    /** Like {@link #BODY}, but without Jakarta's constraints. */
    BODY_BESIDE_PROVIDER
  }

  private final Subject subject;

  private record Subject(
      java.lang.reflect.Type type, Annotated onUse, ClassSettings classes, Extent extent) {}

  /** {@code onUse} are the annotations on the parameter. */
  public BoundSchema(
      java.lang.reflect.Type type, Annotated onUse, ClassSettings classes, Extent extent) {
    this(new Subject(type, onUse, classes, extent));
  }

  private BoundSchema(Subject subject) {
    super(typeOf(subject), Map.of(JUDGED, true));
    this.subject = subject;
  }

  @Override
  public Schema partial() {
    return this;
  }

  /** Whether it can check all that the annotations ask for. */
  public boolean isComplete() {
    Settings trusting = Settings.trusting(Limits.defaults(), BuiltInReader.INSTANCE);
    try {
      Judge judge =
          new Judge(subject, trusting.with(trusting.services(), subject.classes.mapping()));
      return judge.mistakes.isEmpty() && judge.onParameter.leftOver.isEmpty();
    } catch (SchemaException | IllegalArgumentException unusable) {
      return false;
    }
  }

  private static Type<Object> typeOf(Subject subject) {
    var judge = new AtomicReference<Judge>();
    Option<Object, Boolean> option =
        Option.named(
                JUDGED,
                Role.of(Reader.flag(), Trait.MAY_ASK)
                    .intercepts(
                        Interceptor.Phase.INPUT,
                        (input, args, scope, chain) ->
                            requireNonNull(judge.get()).judge((BoundValue) input, scope)))
            .constrained(
                (on, others) -> {
                  try {
                    judge.set(new Judge(subject, Args.settings(others)));
                  } catch (SchemaException | IllegalArgumentException unusable) {
                    return "as an object: " + unusable.getMessage();
                  }
                  Set<String> mistakes = requireNonNull(judge.get()).mistakes;
                  return mistakes.isEmpty() ? null : "as an object: " + String.join("; ", mistakes);
                });
    return Type.of("bound", "an object", (input, arguments) -> input, List.of(option));
  }

  private static final class Judge {
    private final ClassFindings onParameter = new ClassFindings();
    private final Set<String> mistakes = onParameter.mistakes;
    private final @Nullable ObjectPlans plans;
    private final @Nullable ClassModel model;
    private final ValuePlan plan;

    Judge(Subject subject, Settings settings) {
      JavaType type = settings.mapping().mapper().constructType(subject.type);
      ClassSite site =
          ClassSite.root(type.getRawClass().getSimpleName(), subject.classes.groups())
              .with(Timing.OBJECT)
              .with(
                  subject.extent == Extent.BODY_BESIDE_PROVIDER
                      ? Constraints.IGNORED
                      : Constraints.DERIVED);
      this.plan =
          new ValuePlan.Maker(settings, onParameter, Set.of()).of(type, subject.onUse, site, true);
      this.plans = subject.extent == Extent.PARAMETER ? null : new ObjectPlans(settings);
      this.model = plans == null ? null : subject.classes.modelOf(subject.type);
      if (plans != null) {
        mistakes.addAll(plans.prepare(plan, model));
      }
    }

    Object judge(BoundValue bound, Scope scope) {
      String name = plan.type().getRawClass().getSimpleName();
      var walk = new ObjectWalk(plans, scope, bound.faulty, true);
      try {
        walk.run(bound.value(), plan, InputPlace.unknown(model));
      } catch (SchemaException | IllegalArgumentException unusable) {
        throw new CouldNotCheckException(
            "a class in " + name, "cannot be judged: " + unusable.getMessage(), unusable);
      }
      walk.failures.values().forEach(bound.faulty::add);
      return Pending.then(
          new LateChecks(walk, bound.faulty, scope, name).ask(), asked -> bound.outcome(walk));
    }
  }
}
