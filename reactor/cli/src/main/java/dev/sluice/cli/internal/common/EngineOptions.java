package dev.sluice.cli.internal.common;

import dev.sluice.Limits;
import dev.sluice.reactor.Sluice;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin with the settings of {@link Sluice.Builder}, limits and sources included. */
public final class EngineOptions {
  @Option(names = "--fail-fast", description = "Reports only the first violation of each record.")
  private boolean failFast;

  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      converter = ZoneParser.class,
      description = "The zone of times that name none. Default: UTC.")
  private @Nullable ZoneId zone;

  @Option(
      names = "--references-in-data",
      description = "Resolves <<<...>>> inside the data. For trusted files only.")
  private boolean referencesInData;

  @Mixin private LimitOptions limits = new LimitOptions();

  @Mixin private SourceOptions sources = new SourceOptions();

  public Limits limits() {
    return limits.limits();
  }

  public boolean allowsSources() {
    return sources.allowAny();
  }

  /**
   * Returns an instance for a single run, which caches the answers of its sources for the whole
   * run.
   */
  public Sluice build() {
    return build(builder -> {});
  }

  /** Like {@link #build()}, with what a command adds. */
  public Sluice build(Consumer<Sluice.Builder> more) {
    try {
      Sluice.Builder builder = builder().policy(SourceOptions.ONCE_A_RUN);
      more.accept(builder);
      return builder.build();
    } catch (IllegalArgumentException unusableSource) {
      throw new CommandException(String.valueOf(unusableSource.getMessage()));
    }
  }

  /** Returns a builder with these settings and no cache, for a command that adds its own. */
  Sluice.Builder builder() {
    Sluice.Builder builder = zone == null ? Sluice.builder() : Sluice.builder().zone(zone);
    return sources
        .allow(builder)
        .limits(limits())
        .failFast(failFast)
        .referencesInData(referencesInData);
  }

  static final class ZoneParser implements ITypeConverter<ZoneId> {
    @Override
    public ZoneId convert(String text) {
      try {
        return ZoneId.of(text);
      } catch (DateTimeException e) {
        throw new TypeConversionException("expected a zone such as Europe/Berlin, UTC or +02:00");
      }
    }
  }
}
