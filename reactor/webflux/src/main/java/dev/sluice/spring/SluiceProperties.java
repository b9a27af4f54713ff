package dev.sluice.spring;

import dev.sluice.Dialect;
import dev.sluice.JsonSchemaOptions;
import dev.sluice.Limit;
import dev.sluice.reactor.KeyComparison;
import dev.sluice.reactor.SourcePolicy;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The properties under {@code sluice}.
 *
 * @param schemaLocations Folders whose YAML and JSON files are schemas. A file whose name starts
 *     with an underscore is only read where another includes it.
 * @param replaceValid Whether Sluice checks every request body that has Valid or Validated, and
 *     reports as Spring does.
 * @param includeRejectedValue Whether each error in an answer includes the rejected value.
 * @param maxBodySize Largest body, and largest record of a streamed body. Unless set, the limit
 *     document-size, which is 16MB.
 * @param maxRecords Most records in a body that is refused or accepted as a whole.
 * @param failFast Whether to stop at the first violation instead of reporting all.
 * @param denyWarnings Whether a warning about a schema, or about how it fits its class, stops
 *     start-up.
 * @param concurrency Most entries of an array, or records of a stream, that wait for a source at
 *     once. Unless set, 1000.
 * @param zone Time zone for times without an offset, and for the schema option "part". Unless set,
 *     times without an offset are in UTC, and "part" uses the time's own offset.
 * @param language Language of messages for clients that request no available language.
 * @param messages Messages that replace or add to the built-in ones, by language and key.
 * @param limits Bounds on the work and memory that one input can cause.
 * @param jsonSchema How JSON Schema and OpenAPI files are read.
 * @param allow Outside sources that references may read.
 * @param lookups Lookups that a table answers, by name. They need sluice-r2dbc.
 * @param policy How lookups, rules and sources are called.
 * @param policies Policies of single lookups, rules and sources by name, on top of sluice.policy.
 */
@ConfigurationProperties("sluice")
record SluiceProperties(
    @DefaultValue("classpath*:schemas/") List<String> schemaLocations,
    @DefaultValue("false") boolean replaceValid,
    @DefaultValue("false") boolean includeRejectedValue,
    @Nullable DataSize maxBodySize,
    @DefaultValue("100000") int maxRecords,
    @DefaultValue("false") boolean failFast,
    @DefaultValue("false") boolean denyWarnings,
    @Nullable Integer concurrency,
    @Nullable ZoneId zone,
    @DefaultValue("en") Locale language,
    @DefaultValue Map<String, Map<String, String>> messages,
    @DefaultValue Map<Limit, Integer> limits,
    @DefaultValue Contracts jsonSchema,
    @DefaultValue Allow allow,
    @DefaultValue Map<String, Table> lookups,
    @DefaultValue Policy policy,
    @DefaultValue Map<String, Policy> policies) {

  /**
   * How JSON Schema and OpenAPI files are read.
   *
   * @param dialect Dialect of files without $schema. Unless set, such files are read in Sluice's
   *     own schema format.
   * @param assertFormats Whether the keyword format is checked.
   * @param fillDefaults Whether a missing property gets its default.
   * @param readOnly What becomes of a readOnly property of OpenAPI in a request.
   * @param folders Local folders for the documents that are referenced by URI.
   */
  record Contracts(
      @Nullable Dialect dialect,
      @DefaultValue("false") boolean assertFormats,
      @DefaultValue("false") boolean fillDefaults,
      @DefaultValue("refuse") JsonSchemaOptions.ReadOnly readOnly,
      @DefaultValue List<Folder> folders) {}

  /**
   * A folder of documents.
   *
   * @param uri Start of their URIs, such as https://example.com/schemas/.
   * @param location The folder, such as classpath:contracts/.
   */
  record Folder(String uri, String location) {}

  /**
   * The allow-lists, which are all empty unless set.
   *
   * @param env Environment variables. APP_* stands for a prefix.
   * @param files Folders.
   * @param hosts Hosts, such as example.com, example.com:8080 or *.example.com.
   * @param commands Programs, spelled as in the references.
   */
  record Allow(
      @DefaultValue List<String> env,
      @DefaultValue List<String> files,
      @DefaultValue List<String> hosts,
      @DefaultValue List<String> commands) {}

  /**
   * Changes to a {@link SourcePolicy}.
   *
   * @param timeout Time that one call may take. Unless set, 5s.
   * @param maxConcurrency Most calls at once. Unless set, 64, which callers in a transaction may
   *     exceed.
   * @param maxWait Time that a request may wait behind the calls of others. Unless set, the
   *     timeout.
   * @param maxSize Most that a source may return for one reference. Unless set, 4MB.
   * @param retries Times that a failed or timed-out call is retried. Unless set, 0.
   * @param backoff Pause before the first retry, which then doubles. Unless set, 100ms.
   * @param batchSize Most keys in one call of a lookup. Unless set, 1000.
   * @param batchWait Longest wait of a batch that is not full. Unless set, 50ms.
   * @param shareBatches Whether the keys of concurrent requests that queue for a lookup go in one
   *     call. Unless set, they do not.
   * @param compareKeys How the data store of a lookup compares string keys: exact, or any of
   *     ignore-case, ignore-accents and ignore-padding. Unless set, an inexact match is verified
   *     with a further call.
   * @param cacheTime Time that answers are kept. Unless set, they are not.
   * @param cacheSize Most answers that are kept. Unless set, 10000.
   */
  record Policy(
      @Nullable Duration timeout,
      @Nullable Integer maxConcurrency,
      @Nullable Duration maxWait,
      @Nullable DataSize maxSize,
      @Nullable Integer retries,
      @Nullable Duration backoff,
      @Nullable Integer batchSize,
      @Nullable Duration batchWait,
      @Nullable Boolean shareBatches,
      @Nullable List<KeyComparison> compareKeys,
      @Nullable Duration cacheTime,
      @Nullable Integer cacheSize) {}

  /**
   * The source of a lookup.
   *
   * @param table Table or view, which may be written as schema.table.
   * @param column Column with the keys.
   * @param where Condition in SQL that the rows must meet.
   * @param columns Columns to load, for loadFrom and for except.
   */
  record Table(
      @Nullable String table,
      @Nullable String column,
      @Nullable String where,
      @DefaultValue List<String> columns) {}
}
