package dev.sluice.internal.template;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class TemplatesTest {
  private static final Instant NOW = Instant.parse("2024-03-13T10:15:00Z");
  private static final Templates TEMPLATES =
      new Templates(
          Map.of("twice", args -> args.get(0) + "" + args.get(0), "version", args -> 7),
          new Translations(
              Map.of(
                  Locale.ENGLISH,
                  Map.of("go", "Go", "bye", "Bye, {{ user.id }}", "wide", "%1$s".repeat(1_000)),
                  Locale.GERMAN,
                  Map.of("go", "Los", "hits", "%d Treffer", "of", "%2$s von %1$s, 5%%")),
              Locale.ENGLISH),
          InstantSource.fixed(NOW),
          ZoneOffset.UTC,
          Limits.defaults());

  private static final Map<String, Object> DATA =
      Map.ofEntries(
          Map.entry("name", "ada lovelace"),
          Map.entry("html", "<a href='x'>&"),
          Map.entry("count", 3),
          Map.entry("zero", 0),
          Map.entry("price", 1234.5),
          Map.entry("whole", 2.0),
          Map.entry("none", List.of()),
          Map.entry("tags", List.of("a", "b")),
          Map.entry("rows", List.of(Map.of("key", "k", "index", 9, "cells", List.of(1, 2)))),
          Map.entry("user", new TreeMap<>(Map.of("first name", "Ada", "id", 1))),
          Map.entry(
              "odd",
              Map.of(
                  "2024", "y", "1.5", "n", "true", "t", "a.b", "d", "名前", "j", "]", "b", "@key",
                  "k")),
          Map.entry("empty", Map.of()),
          Map.entry("blank", ""),
          Map.entry("part", Map.of("unit", "kg", "iterate", "i", "nobr", "n")),
          Map.entry("abroad", NOW.atOffset(ZoneOffset.ofHours(-5))),
          Map.entry("late", LocalTime.of(23, 30)),
          Map.entry("at", NOW),
          Map.entry("day", LocalDate.of(2021, 6, 5)));

  @ParameterizedTest
  @CsvFileSource(resources = "rendered.txt", delimiterString = " => ", quoteCharacter = '`')
  void renders(String template, String expected) {
    assertThat(TEMPLATES.compile(template.translateEscapes()).apply(DATA))
        .isEqualTo(expected.translateEscapes());
  }

  @ParameterizedTest
  @CsvFileSource(resources = "refused.txt", delimiterString = " => ", quoteCharacter = '`')
  void refusesWithThePlace(String template, String expected) {
    TemplateException e =
        catchThrowableOfType(
            TemplateException.class, () -> TEMPLATES.compile(template.translateEscapes()));
    assertThat(e.reason() + " " + e.line() + ":" + e.column()).isEqualTo(expected);
    assertThat(e).hasNoCause();
  }

  @Test
  void saysWhatAHelperNeeded() {
    assertThatThrownBy(() -> TEMPLATES.compile("\n {{add name 1}}").apply(DATA))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("The helper at line 2, column 4 needs numbers");
    assertThatThrownBy(
            () ->
                TEMPLATES.compile("{{! a }}\n{{^no}}{{#add 1}}{{name}}{{/add}}{{/no}}").apply(DATA))
        .hasMessage("The helper at line 2, column 11 needs numbers");
    assertThatThrownBy(() -> TEMPLATES.compile("{{unit count}}").apply(DATA))
        .hasMessageEndingWith("needs the unit of the amount");
    assertThatThrownBy(() -> TEMPLATES.compile("{{date count}}").apply(DATA))
        .hasMessageContaining("so small a number");
    assertThatThrownBy(() -> TEMPLATES.compile("{{format day '0.00'}}").apply(DATA))
        .hasMessageContaining("needs a date format");
    assertThatThrownBy(() -> TEMPLATES.compile("{{i18n name}}").apply(DATA))
        .hasMessageEndingWith("needs a key that has a translation");
  }

  @Test
  void theLibraryCallsARegisteredHelper() {
    Function<List<Object>, Object> callers =
        arguments ->
            StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName).toList());
    var templates =
        new Templates(
            Map.of("callers", callers),
            new Translations(Map.of(), Locale.ENGLISH),
            InstantSource.fixed(NOW),
            ZoneOffset.UTC,
            Limits.defaults());

    assertThat(templates.compile("{{#if name}}{{callers 1}}{{/if}}").apply(DATA))
        .contains(
            "com.github.jknack.handlebars.internal.Variable",
            "com.github.jknack.handlebars.internal.Block");
  }

  @Test
  void theLibraryGetsUsualTagsAsTheyWereWritten() {
    assertThat(
            TemplateScan.of(
                    "Hi {{user.name}}{{#each ../rows as |row|}}{{join row.cells \"-\"}}{{/each}}",
                    Limits.defaults())
                .drain()
                .replaceAll(" :start=\\d+", ""))
        .isEqualTo("Hi {{user.name}}{{#each ../rows as |row|}}{{join row.cells \"-\"}}{{/each}}");
  }

  @Test
  void theLibrarysCacheOfPathsStaysBounded() {
    Map<?, ?> cache = PathCache.find();
    assertThat(cache)
        .as("PathCompiler.cache; if an upgrade has moved it, PathCache has to follow")
        .isNotNull();
    TEMPLATES.compile("{{onlyHere}}");
    assertThat(cache.keySet())
        .as("the map that the library fills")
        .anyMatch(key -> key.toString().contains("onlyHere"));

    for (int round = 0; round < 25; round++) {
      String prefix = "{{n" + round + "_";
      TEMPLATES.compile(
          IntStream.range(0, 1_000).mapToObj(number -> prefix + number + "}}").collect(joining()));
      assertThat(cache).hasSizeLessThanOrEqualTo(PathCache.MAX_PATHS);
    }
  }

  @Test
  void theLibraryNeitherOpensNorCallsAValue() {
    com.github.jknack.handlebars.Lambda<Object, Object> lambda = (context, template) -> "called";
    Map<String, Object> data = Map.of("code", lambda, "bytes", new byte[] {1});

    assertThat(TEMPLATES.compile("{{code}}{{#code}}{{/code}}{{#if bytes}}!{{/if}}").apply(data))
        .doesNotContain("called")
        .endsWith("!");
  }

  @Test
  void boundsDepth() {
    assertThat(
            TEMPLATES.compile("{{#if name}}".repeat(50) + "x" + "{{/if}}".repeat(50)).apply(DATA))
        .isEqualTo("x");
    for (String deep :
        List.of(
            "{{#a}}".repeat(51) + "{{/a}}".repeat(51),
            "{{^a}}".repeat(5_000),
            "{{#if a}}" + "{{else if a}}".repeat(5_000) + "{{/if}}",
            "{{not " + "(not ".repeat(5_000) + "a" + ")".repeat(5_000) + "}}",
            "{{#a}}{{!-- }} {{/a}} --}}".repeat(5_000),
            "{{#if '}}{{/if}}'}}".repeat(5_000),
            "{{" + "../".repeat(5_000) + "a}}",
            "{{" + "a.".repeat(5_000) + "a}}")) {
      assertExceeds(Limit.TEMPLATE_DEPTH, () -> TEMPLATES.compile(deep));
    }
  }

  @Test
  void boundsWork() {
    String loops = "{{#each @root.tags}}".repeat(40) + "{{/each}}".repeat(40);
    assertExceeds(Limit.TEMPLATE_WORK, () -> TEMPLATES.compile(loops).apply(DATA));
    var big = Map.of("list", Collections.nCopies(5_000, 1), "text", "x".repeat(1_000_000));
    for (String body :
        List.of(
            "{{no}}".repeat(1_000),
            "{{#iterate ../list}}{{/iterate}}",
            "{{#if (nobr ../text)}}{{/if}}",
            "{{#if (i18n 'wide' 1)}}{{/if}}",
            "{{#if (unit 5000 'mm')}}{{/if}}",
            "{{#if (addDate 'next friday' 1 'd')}}{{/if}}",
            "{{#if (uppercase ../text)}}{{/if}}",
            "{{#if (eq ../list ../list)}}{{/if}}",
            "{{#if (join ../list)}}{{/if}}")) {
      var template = TEMPLATES.compile("{{#each list}}" + body + "{{/each}}");
      assertExceeds(Limit.TEMPLATE_WORK, () -> template.apply(big));
    }
    assertExceeds(Limit.TEMPLATE_WORK, () -> TEMPLATES.compile("{{date 0 text}}").apply(big));
    assertExceeds(Limit.TEMPLATE_WORK, () -> TEMPLATES.compile("{{a}}".repeat(100_000)));
  }

  @Test
  void boundsOutput() {
    var big = Map.of("list", Collections.nCopies(5_000, 1), "text", "x".repeat(1_000_000));
    for (String source :
        List.of(
            "{{#each list}}{{../text}}{{/each}}",
            "{{count (join list text)}}",
            "{{i18n 'wide' text}}",
            "{{#add 1}}" + "{{text}}".repeat(5) + "{{/add}}")) {
      assertExceeds(Limit.TEMPLATE_OUTPUT, () -> TEMPLATES.compile(source).apply(big));
    }
  }

  @Test
  void throwsNothingElseForAnyMixOfTags() {
    List<String> parts =
        List.of(
            ("{{,{{,}},}},{{#,{{/,{{^,{{{,}}},{{else,{{!,--,~, , ,\n,\\,',\",(,),[,],.,/,@,=,|, as ,if,each,"
                    + "with,tags,name,this,../,add,date,unit,addDate,i18n,iterate,1,{{#if name}},{{/if}},{{#each tags}},{{/each}},{{else}}")
                .split(",", -1));
    var random = new Random(1);
    int compiled = 0;
    for (int i = 0; i < Integer.getInteger("rounds", 10_000); i++) {
      var source = new StringBuilder("{{");
      for (int n = random.nextInt(7); n >= 0; n--) {
        source.append(parts.get(random.nextInt(parts.size())));
      }
      try {
        assertThat(TEMPLATES.compile(source + "}}").apply(DATA)).isNotNull();
        compiled++;
      } catch (TemplateException refused) {
        assertThat(refused.line()).isPositive();
      } catch (IllegalArgumentException misuse) {
        assertThat(misuse).hasMessageStartingWith("The helper at line");
      }
    }
    assertThat(compiled).isPositive();
  }

  private static void assertExceeds(Limit limit, ThrowingCallable action) {
    assertThat(catchThrowableOfType(LimitException.class, action).limit()).isEqualTo(limit);
  }

  @Test
  void aStackThatOverflowsCountsAsTheLimitOnDepth() {
    Limits wide =
        Limits.defaults().with(Limit.TEMPLATE_DEPTH, 100_000).with(Limit.TEMPLATE_WORK, 1 << 30);
    String source = "{{#if t}}".repeat(6_000) + "x" + "{{/if}}".repeat(6_000);

    assertThatThrownBy(() -> templates(Map.of(), wide).compile(source))
        .hasMessage("exceeds the limit TEMPLATE_DEPTH of 100000");
  }

  @Test
  void aCheckedExceptionOfAHelperComesOutAsItIs() {
    var thrown = new IOException("mine");
    Function<Object, String> template =
        templates(Map.of("boom", args -> sneak(thrown)), Limits.defaults())
            .compile("{{#if name}}{{boom 3}}{{/if}}");

    assertThatThrownBy(() -> template.apply(DATA)).isSameAs(thrown);
  }

  @SuppressWarnings("unchecked")
  private static <E extends Throwable> Object sneak(Throwable thrown) throws E {
    throw (E) thrown;
  }

  private static Templates templates(
      Map<String, Function<List<Object>, Object>> own, Limits limits) {
    return new Templates(
        own,
        new Translations(Map.of(), Locale.ENGLISH),
        InstantSource.fixed(NOW),
        ZoneOffset.UTC,
        limits);
  }
}
