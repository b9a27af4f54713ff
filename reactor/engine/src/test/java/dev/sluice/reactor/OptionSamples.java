package dev.sluice.reactor;

import static dev.sluice.Schemas.*;

import dev.sluice.Schema;
import dev.sluice.internal.data.Nothing;
import dev.sluice.types.NumberSchema;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** For every option of every type, a schema in which it decides an outcome. */
final class OptionSamples {
  /**
   * @param data the schema's options in YAML, with the one under test last
   * @param input the value; {@link Nothing#MISSING} for none
   * @param outcome the result as JSON, or the codes of the violations
   */
  record Sample(Schema built, String data, Object input, String outcome) {}

  private final List<Sample> samples = new ArrayList<>();

  static List<Sample> all() {
    var all = new OptionSamples();
    all.strings();
    all.numbers();
    all.dates();
    all.addresses();
    all.arrays();
    all.objects();
    all.logic();
    all.shared();
    return all.samples;
  }

  private void add(Schema built, String data, String input, String outcome) {
    samples.add(new Sample(built, data, Application.yaml(input), outcome));
  }

  private void strings() {
    add(string().makeString(), "makeString: true", "1", "'1'");
    add(string().allowControls(), "allowControls: true", "\"a\\tb\"", "'a\\tb'");
    add(string().stripTags(), "stripTags: true", "<b>a</b>", "'a'");
    add(string().lowerCase("first"), "lowerCase: first", "AB", "'aB'");
    add(string().upperCase(), "upperCase: true", "ab", "'AB'");
    add(string().replace("a", "b"), "replace: [[a, b]]", "ac", "'bc'");
    add(string().normalize(Normalizer.Form.NFKC), "normalize: NFKC", "ﬁ", "'fi'");
    add(string().values("Ab").ignoreCase(), "values: [Ab], ignoreCase: true", "aB", "'Ab'");
    add(string().kind("country"), "kind: country", "UK", "format");
    add(string().trim(), "trim: true", "' a '", "'a'");
    add(string().crop(1), "crop: 1", "ab", "'a'");
    add(string().minLength(3), "minLength: 3", "ab", "too_short");
    add(string().maxLength(1), "maxLength: 1", "ab", "too_long");
    add(string().values("a", "b"), "values: [a, b]", "c", "not_allowed");
    add(string().startsWith("b"), "startsWith: b", "ab", "pattern");
    add(string().endsWith("a"), "endsWith: a", "ab", "pattern");
    add(string().match("^b"), "match: ^b", "ab", "pattern");
    add(string().matchNot("^a"), "matchNot: ^a", "ab", "pattern");
    add(string().asJava(), "asJava: true", "1.5", "'1.5'");
    add(string().notBlank(), "notBlank: true", "' '", "required");
    add(string().javaPattern("a"), "javaPattern: a", "ab", "pattern");
    add(
        string().javaPattern("a", "M").javaPattern("b"),
        "javaPattern: [{regexp: a, message: M}, b]",
        "ab",
        "pattern pattern");
    add(string().javaEmail(), "javaEmail: true", "ab", "format");
    add(bool().truthy("t"), "truthy: [t]", "T", "true");
    add(bool().falsy("f"), "falsy: [f]", "F", "false");
    add(bool().format("n", "y"), "format: [n, y]", "true", "'y'");
    add(file().basedir("sub"), "basedir: sub", "../sub", "'../sub'");
    add(file().resolve(), "resolve: true", "sub", "'ROOT/sub'");
    add(file().exists(), "exists: true", "b.txt", "not_found");
    add(file().find("sub"), "find: [sub]", "a.txt", "'ROOT/sub/a.txt'");
    add(file().filetype("file"), "filetype: file", "sub", "type");
  }

  private void numbers() {
    bounds(integer());
    bounds(number());
    bounds(percent());
    bounds(bytes());
    bounds(interval());
    units(integer(), "km", "m");
    units(number(), "km", "m");
    units(percent(), "‰", "ppm");
    units(bytes(), "kB", "B");
    units(interval(), "s", "ms");
    add(integer().decimals(0), "decimals: 0", "1.26", "1");
    add(number().decimals(1), "decimals: 1", "1.26", "1.3");
    add(percent().decimals(1), "decimals: 1", "1.26", "1.3");
    add(bytes().decimals(1), "decimals: 1", "1.26", "1.3");
    add(interval().decimals(1), "decimals: 1", "1.26", "1.3");
    add(integer().digits(1, 0), "digits: {integer: 1, fraction: 0}", "10", "too_long");
    add(
        number().digits(1, 1, true),
        "digits: {integer: 1, fraction: 1, trailingZeros: true}",
        "'1.50'",
        "too_long");
    add(integer().unsigned(), "unsigned: true", "-1", "too_small");
    add(integer().inttype("byte"), "inttype: byte", "128", "too_big");
  }

  private <S extends NumberSchema<S>> void bounds(S number) {
    add(number.min(2), "min: 2", "1", "too_small");
    add(number.greater(2), "greater: 2", "2", "too_small");
    add(number.max(2), "max: 2", "3", "too_big");
    add(number.less(2), "less: 2", "2", "too_big");
    add(number.multipleOf(2), "multipleOf: 2", "3", "not_multiple");
    add(number.round("floor"), "round: floor", "1.9", "1");
    add(number.sanitize(), "sanitize: true", "about 3", "3");
    add(number.inputLocale("de"), "inputLocale: de", "'1.000'", "1000");
    add(number.format("0.0"), "format: '0.0'", "2", "'2.0'");
    add(number.format("0.0").locale("de"), "format: '0.0', locale: de", "2", "'2,0'");
  }

  private <S extends NumberSchema<S>> void units(S number, String large, String thousandth) {
    add(number.unit(large), "unit: " + large, "2000 " + thousandth, "2");
    add(
        number.unit(large).toUnit(thousandth),
        "unit: " + large + ", toUnit: " + thousandth,
        "2",
        "2000");
  }

  private void dates() {
    String day = "2024-03-04";
    add(
        datetime().part("date").range(),
        "part: date, range: true",
        day + "/2024-03-05",
        "['2024-03-04','2024-03-05']");
    add(datetime().timezone("EST"), "timezone: EST", day, "'2024-03-04T05:00:00Z'");
    add(datetime().dateOrder("mdy"), "dateOrder: mdy", "03/04/2024", "'2024-03-04T00:00:00Z'");
    add(datetime().epoch("seconds"), "epoch: seconds", "60", "'1970-01-01T00:01:00Z'");
    add(
        datetime().toTimezone("EST"),
        "toTimezone: EST",
        day + "T10:00:30Z",
        "'2024-03-04T05:00:30-05:00'");
    add(datetime().inputFormat("RFC3339"), "inputFormat: [RFC3339]", "today", "format");
    add(
        datetime().inputLocale(Locale.GERMAN),
        "inputLocale: de",
        "4. März 2024",
        "'2024-03-04T00:00:00Z'");
    add(
        datetime().keepOffset(),
        "keepOffset: true",
        "'2024-03-04T05:06:07+02:00'",
        "'2024-03-04T05:06:07+02:00'");
    add(datetime().part("date"), "part: date", day, "'2024-03-04'");
    add(datetime().min("now"), "min: now", day, "too_small");
    add(datetime().max("2024-03-01"), "max: 2024-03-01", day, "too_big");
    add(datetime().greater(day), "greater: " + day, day, "too_small");
    add(datetime().less(day), "less: " + day, day, "too_big");
    add(datetime().format("MMMM"), "format: MMMM", day, "'March'");
    add(datetime().format("MMMM").locale("de"), "format: MMMM, locale: de", day, "'März'");
  }

  private void addresses() {
    add(email().lowerCase(), "lowerCase: true", "A@b.test", "'a@b.test'");
    add(email().normalize(), "normalize: true", "a+x@b.test", "'a@b.test'");
    add(email().requireTld(), "requireTld: true", "a@b", "format");
    add(email().checkServer(), "checkServer: true", "a@nomail.test", "not_found");
    add(
        url().toAbsoluteBase("http://a.test/"),
        "toAbsoluteBase: 'http://a.test/'",
        "b",
        "'http://a.test/b'");
    add(url().allowRelative(), "allowRelative: true", "/b", "'/b'");
    add(url().removeQuery(), "removeQuery: true", "http://a.test/?b", "'http://a.test/'");
    add(url().allowProtocols("https"), "allowProtocols: [https]", "http://a.test/", "not_allowed");
    add(url().hostsAllowed("b.test"), "hostsAllowed: [b.test]", "http://a.test/", "not_allowed");
    add(url().hostsDenied("a.test"), "hostsDenied: [a.test]", "http://a.test/", "denied");
    add(ipaddr().version(6), "version: 6", "192.0.2.1", "format");
    add(ipaddr().ipv4Mapping(), "ipv4Mapping: true", "'::ffff:192.0.2.1'", "'192.0.2.1'");
    add(ipaddr().format("array"), "format: array", "192.0.2.1", "[192,0,2,1]");
    add(ipaddr().allow("private"), "allow: [private]", "192.0.2.1", "not_allowed");
    add(ipaddr().deny("192.0.2.0/24"), "deny: [192.0.2.0/24]", "192.0.2.1", "denied");
    add(port().allow("dynamic"), "allow: [dynamic]", "80", "not_allowed");
    add(port().deny("system"), "deny: [system]", "80", "denied");
  }

  private void arrays() {
    add(array().split(","), "delimiter: ','", "a,b", "['a','b']");
    add(array().toArray(), "toArray: true", "a", "['a']");
    add(array().filter(bool()), "filter: {type: boolean}", "[a, true]", "[true]");
    add(array().list(bool()), "list: [{type: boolean}]", "[1, 1]", "[true,1]");
    add(array().item(bool()), "entries: {type: boolean}", "[1, 1]", "[true,true]");
    add(array().unique(), "sanitize: false, unique: true", "[1, 1]", "duplicate");
    add(array().unique(), "unique: true, sanitize: false", "[1, 1]", "duplicate");
    add(array().contains(bool()), "contains: {type: boolean}", "[a]", "too_short");
    add(
        array().contains(bool()).minContains(2),
        "contains: {type: boolean}, minContains: 2",
        "[a, true]",
        "too_short");
    add(
        array().contains(bool()).maxContains(1),
        "contains: {type: boolean}, maxContains: 1",
        "[1, true]",
        "too_long");
    add(array().uniqueBy("a"), "uniqueBy: [a]", "[{a: 1}, {a: 1, b: 2}]", "duplicate");
    add(array().sort(), "sort: true", "[2, 1]", "[1,2]");
    add(array().reverse(), "reverse: true", "[1, 2]", "[2,1]");
    // One in 30! runs leaves these entries as they were.
    String thirty = IntStream.range(0, 30).boxed().toList().toString();
    add(
        array().deny(Application.yaml(thirty), "x").raw().shuffle(),
        "deny: [" + thirty + ", x], raw: true, shuffle: true",
        thirty,
        thirty.replace(" ", ""));
    add(array().notEmpty(), "notEmpty: true", "[]", "too_short");
    add(array().min(2), "minLength: 2", "[1]", "too_short");
    add(array().max(1), "maxLength: 1", "[1, 2]", "too_long");
    add(array().length(1), "length: 1", "[1, 2]", "too_long");
    add(
        array().item(bool()).max(1).asJava(),
        "entries: {type: boolean}, maxLength: 1, asJava: true",
        "[1, 2]",
        "type too_long");
    add(array().format("json"), "format: json", "[1]", "'[1]'");
  }

  private void objects() {
    add(object().instanceOf(Date.class), "instanceOf: java.util.Date", "{}", "type");
    add(object().rename("a", "b"), "rename: {a: b}", "{a: 1}", "{'b':1}");
    add(object().flatten("_"), "flatten: _", "{a: {b: 1}}", "{'a_b':1}");
    add(object().deepen("_"), "deepen: _", "{a_b: 1}", "{'a':{'b':1}}");
    add(object().key("a", bool()), "keys: {a: {type: boolean}}", "{a: 1}", "{'a':true}");
    add(object().entries(bool()), "entries: [{type: boolean}]", "{a: 1}", "{'a':true}");
    add(object().allowedKeys("b"), "allowedKeys: [b]", "{a: 1}", "unknown_key");
    add(object().removeUnknown(), "removeUnknown: true", "{a: 1}", "{}");
    add(object().keySchema(integer()), "keySchema: {type: integer}", "{a: 1}", "type");
    add(object().mandatoryKeys("b"), "mandatoryKeys: [b]", "{a: 1}", "required");
    add(object().allOrNone("a", "b"), "allOrNone: [[a, b]]", "{a: 1}", "required");
    add(object().atLeastOne("b", "c"), "atLeastOne: [[b, c]]", "{a: 1}", "key_relation");
    add(object().checkKeys("never", "a"), "checkKeys: {never: [a]}", "{a: 1}", "check");
    add(object().exactlyOne("a", "b"), "exactlyOne: [[a, b]]", "{a: 1, b: 1}", "key_relation");
    add(object().with("a", "b"), "with: {a: [b]}", "{a: 1}", "required");
    add(object().without("a", "b"), "without: {a: [b]}", "{a: 1, b: 1}", "forbidden");
    add(object().minLength(2), "minLength: 2", "{a: 1}", "too_short");
    add(object().maxLength(0), "maxLength: 0", "{a: 1}", "too_long");
  }

  private void logic() {
    String condition = "if: {type: boolean}";
    add(and(integer(), bool()), "and: [{type: integer}, {type: boolean}]", "'1.0'", "true");
    add(or(bool(), integer()), "or: [{type: boolean}, {type: integer}]", "'2'", "2");
    add(
        or(object().key("k", string().values("a"))).discriminator("k"),
        "or: [{type: object, keys: {k: {type: string, values: [a]}}}], discriminator: k",
        "1",
        "type");
    add(not(bool()), "not: {type: boolean}", "1", "denied");
    add(when(bool()).then(string()), "then: {type: string}, " + condition, "1", "type");
    add(when(bool()).then(string()), condition + ", then: {type: string}", "1", "type");
    add(
        when(bool()).then(string()).subject(true),
        condition + ", then: {type: string}, subject: true",
        "2",
        "type");
    add(when(bool()).otherwise(string()), condition + ", else: {type: string}", "2", "type");
    add(
        definition("d").define("d", bool()),
        "definitions: {d: {type: boolean}}, ref: d",
        "1",
        "true");
  }

  /** The shared options that only some values can show. The contract adds them to every type. */
  private void shared() {
    add(
        definition("d").define("d", bool()),
        "ref: d, definitions: {d: {type: boolean}}",
        "1",
        "true");
    add(integer().strict(), "strict: true", "'1'", "type");
    add(object().key("a", any()).partial(), "keys: {a: {type: any}}, partial: true", "{}", "{}");
    add(integer().raw(), "raw: true", "'1'", "'1'");
  }
}
