package dev.sluice.reactor;

import static dev.sluice.Schemas.*;

import dev.sluice.Schema;
import dev.sluice.SchemaBuilder;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.reactor.OptionSamples.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The options that all types share, on every type. */
final class SharedOptionSamples {
  /** The outcome of a sample whose option leaves the verdict and the result as they are. */
  static final String UNCHANGED = "unchanged";

  private final List<Sample> samples = new ArrayList<>();

  static List<Sample> all() {
    var all = new SharedOptionSamples();
    all.on(any(), "", 1L);
    all.on(array(), "", List.of(1L));
    all.on(bool(), "", true);
    all.on(bytes(), "", 1L);
    all.on(datetime(), "", "2024-03-04");
    all.on(email(), "", "a@b.test");
    all.on(file(), "", "sub");
    all.on(number(), "", 1.5);
    all.on(function(), "", (Runnable) () -> {});
    all.on(handlebars(), "", "{{a}}");
    all.on(hostname(), "", "a.test");
    all.on(integer(), "", 1L);
    all.on(interval(), "", "1s");
    all.on(ipaddr(), "", "192.0.2.1");
    all.on(object(), "", Map.of("a", 1L));
    all.on(percent(), "", "5%");
    all.on(port(), "", 80L);
    all.on(regexp(), "", "/a/");
    all.on(string(), "", "a");
    all.on(url(), "", "http://a.test/");
    all.on(uuid(), "", "123e4567-e89b-12d3-a456-426614174000");
    all.on(and(any()), "and: [{type: any}], ", 1L);
    all.on(or(any()), "or: [{type: any}], ", 1L);
    all.on(not(string()), "not: {type: string}, ", 1L);
    all.on(when(any()), "if: {type: any}, ", 1L);
    all.on(definition("d").define("d", any()), "definitions: {d: {type: any}}, ref: d, ", 1L);
    return all.samples;
  }

  private <S extends SchemaBuilder<S>> void on(S base, String data, Object valid) {
    Object none = Nothing.MISSING;
    add(base.title("T"), data + "title: T", valid, UNCHANGED);
    add(base.description("D"), data + "description: D", valid, UNCHANGED);
    add(base.key("other"), data + "key: other", Nothing.NULL, "null");
    add(base.optional(), data + "optional: true", none, "missing");
    add(base.required(), data + "required: true", none, UNCHANGED);
    add(base.nullable(), data + "nullable: true", Nothing.NULL, "null");
    add(
        base.optional().nullable(false),
        data + "optional: true, nullable: false",
        Nothing.NULL,
        "required");
    add(base.messages("required", "M"), data + "messages: {required: M}", none, "required");
    add(base.forbidden(), data + "forbidden: true", valid, "forbidden");
    add(base.optional().stripEmpty(), data + "optional: true, stripEmpty: true", "", "missing");
    add(base.strict(), data + "strict: true", none, UNCHANGED);
    add(base.partial(), data + "partial: true", valid, UNCHANGED);
    add(base.raw(), data + "raw: true", none, UNCHANGED);
    add(base.forbidden().message("M"), data + "forbidden: true, message: M", valid, "forbidden");

    add(base.optional().nullValues("NA"), data + "optional: true, nullValues: [NA]", "NA", "null");
    add(base.controls("refuse"), data + "controls: refuse", valid, UNCHANGED);
    add(base.code("OWN"), data + "code: OWN", none, "OWN");
    add(base.severity("warning"), data + "severity: warning", none, "missing");
    add(base.transform("zero"), data + "transform: zero", valid, "0");
    add(
        base.optional().absentFrom("empty").ownRow("id", 1),
        data + "optional: true, absentFrom: empty, ownRow: {id: 1}",
        valid,
        UNCHANGED);
    add(
        base.absentFrom("noPair").within(1),
        data + "absentFrom: noPair, within: 1",
        valid,
        UNCHANGED);
    add(base.check("never"), data + "check: never", valid, "check");
    add(base.asserts("1 > 2"), data + "assert: 1 > 2", valid, "check");
    add(base.foundIn("nothing"), data + "foundIn: nothing", valid, "not_found");
    add(
        base.foundIn("nothing").secret(),
        data + "foundIn: nothing, secret: true",
        valid,
        "not_found");
    add(base.absentFrom("everything"), data + "absentFrom: everything", valid, "already_exists");
    add(base.loadFrom("empty"), data + "loadFrom: empty", valid, "not_found");
    if (!base.options().containsKey("definitions")) {
      add(base.define("d", any()), data + "definitions: {d: {type: any}}", valid, UNCHANGED);
    }
    if (valid instanceof Runnable) {
      add(base.allow("x"), "allow: [x]", valid, "not_allowed");
      add(base.deny("x"), "deny: [x]", valid, UNCHANGED);
      return;
    }
    String json = Json.write(valid);
    add(
        base.raw().defaultValue(valid),
        data + "raw: true, default: " + json,
        none,
        json.replace('"', '\''));
    if (base.type().options().contains(CommonOptions.ALLOW)) {
      add(base.allow("x"), data + "allow: [x]", valid, "not_allowed");
      add(base.deny(valid, "x"), data + "deny: [" + json + ", x]", valid, "denied");
    }
  }

  private void add(Schema built, String data, Object input, String outcome) {
    samples.add(new Sample(built, data, input, outcome));
  }
}
