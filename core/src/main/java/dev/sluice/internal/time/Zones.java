package dev.sluice.internal.time;

import dev.sluice.internal.data.Cases;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a zone by region, offset, abbreviation or long name, in any case. */
public final class Zones {
  /** Where an abbreviation has several meanings, the first line that has it counts. */
  private static final String NAMED =
      """
      UTC  Z      Coordinated Universal Time
      UT   Z      Universal Time
      GMT  Z      Greenwich Mean Time
      Z    Z      Zulu
      NST  -03:30 Newfoundland Standard Time
      NDT  -02:30 Newfoundland Daylight Time
      AST  -04:00 Atlantic Standard Time
      ADT  -03:00 Atlantic Daylight Time
      EST  -05:00 Eastern Standard Time
      EDT  -04:00 Eastern Daylight Time
      CST  -06:00 Central Standard Time
      CDT  -05:00 Central Daylight Time
      MST  -07:00 Mountain Standard Time
      MDT  -06:00 Mountain Daylight Time
      PST  -08:00 Pacific Standard Time
      PDT  -07:00 Pacific Daylight Time
      AKST -09:00 Alaska Standard Time
      AKDT -08:00 Alaska Daylight Time
      HST  -10:00 Hawaii Standard Time
      HAST -10:00 Hawaii-Aleutian Standard Time
      HDT  -09:00 Hawaii Daylight Time
      HADT -09:00 Hawaii-Aleutian Daylight Time
      ET   America/New_York    Eastern Time
      CT   America/Chicago     Central Time
      MT   America/Denver      Mountain Time
      PT   America/Los_Angeles Pacific Time
      BRT  -03:00 Brasilia Standard Time
      ART  -03:00 Argentina Standard Time
      CLT  -04:00 Chile Standard Time
      CLST -03:00 Chile Summer Time
      COT  -05:00 Colombia Standard Time
      PET  -05:00 Peru Standard Time
      WET  Z      Western European Standard Time
      WEST +01:00 Western European Summer Time
      BST  +01:00 British Summer Time
      CET  +01:00 Central European Standard Time
      CEST +02:00 Central European Summer Time
      MEZ  +01:00 Mitteleuropäische Zeit
      MESZ +02:00 Mitteleuropäische Sommerzeit
      EET  +02:00 Eastern European Standard Time
      EEST +03:00 Eastern European Summer Time
      MSK  +03:00 Moscow Standard Time
      TRT  +03:00 Turkey Standard Time
      WAT  +01:00 West Africa Standard Time
      CAT  +02:00 Central Africa Time
      SAST +02:00 South Africa Standard Time
      EAT  +03:00 East Africa Time
      IRST +03:30 Iran Standard Time
      GST  +04:00 Gulf Standard Time
      PKT  +05:00 Pakistan Standard Time
      IST  +05:30 India Standard Time
      IST  +01:00 Irish Standard Time
      IST  +02:00 Israel Standard Time
      IDT  +03:00 Israel Daylight Time
      AST  +03:00 Arabian Standard Time
      NPT  +05:45 Nepal Time
      BST  +06:00 Bangladesh Standard Time
      ICT  +07:00 Indochina Time
      WIB  +07:00 Western Indonesia Time
      WITA +08:00 Central Indonesia Time
      WIT  +09:00 Eastern Indonesia Time
      CST  +08:00 China Standard Time
      HKT  +08:00 Hong Kong Standard Time
      SGT  +08:00 Singapore Standard Time
      MYT  +08:00 Malaysia Time
      PHT  +08:00 Philippine Standard Time
      JST  +09:00 Japan Standard Time
      KST  +09:00 Korea Standard Time
      KST  +09:00 Korean Standard Time
      AWST +08:00 Australian Western Standard Time
      ACST +09:30 Australian Central Standard Time
      ACDT +10:30 Australian Central Daylight Time
      AEST +10:00 Australian Eastern Standard Time
      AEDT +11:00 Australian Eastern Daylight Time
      NZST +12:00 New Zealand Standard Time
      NZDT +13:00 New Zealand Daylight Time
      """;

  private static final Pattern OFFSET =
      Pattern.compile("(?:(?:gmt|utc?) ?)?([+-])(\\d\\d?)(?::?(\\d\\d))?");
  private static final Map<String, Zone> BY_NAME = new HashMap<>();
  private static final Map<String, String> REGIONS = new HashMap<>();

  static {
    NAMED.lines().map(line -> Pattern.compile(" +").split(line, 3)).forEach(Zones::add);
    ZoneId.getAvailableZoneIds().forEach(id -> REGIONS.put(id.toLowerCase(Locale.ROOT), id));
  }

  /**
   * A zone as it was asked for.
   *
   * @param abbreviation what a fixed offset is called, if it was given by name
   */
  public record Zone(ZoneId id, @Nullable String abbreviation) {
    public static Zone of(ZoneId id) {
      return new Zone(id, null);
    }

    @Override
    public String toString() {
      return abbreviation == null ? id.getId() : abbreviation;
    }
  }

  private Zones() {}

  public static @Nullable Zone named(String name) {
    String key = Cases.folded(name);
    Zone named = BY_NAME.get(key);
    if (named != null) {
      return named;
    }
    String region = REGIONS.get(key);
    ZoneId id = region == null ? offset(key) : ZoneId.of(region);
    return id == null ? null : Zone.of(id);
  }

  static @Nullable ZoneId find(String name) {
    Zone zone = named(name);
    return zone == null ? null : zone.id();
  }

  private static @Nullable ZoneOffset offset(String text) {
    Matcher offset = OFFSET.matcher(text);
    if (!offset.matches()) {
      return null;
    }
    int sign = offset.group(1).equals("-") ? -1 : 1;
    int minutes = offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3));
    try {
      return ZoneOffset.ofHoursMinutes(sign * Integer.parseInt(offset.group(2)), sign * minutes);
    } catch (DateTimeException outOfRange) {
      return null;
    }
  }

  private static void add(String[] line) {
    ZoneId id = ZoneId.of(line[1]);
    var zone = new Zone(id, id instanceof ZoneOffset ? line[0] : null);
    String longName = line[2].toLowerCase(Locale.ROOT);
    BY_NAME.putIfAbsent(line[0].toLowerCase(Locale.ROOT), zone);
    BY_NAME.put(longName, zone);
    // "Central European Time" is short for the standard time; "Eastern Time" has its own line.
    BY_NAME.putIfAbsent(longName.replace(" standard", ""), zone);
  }
}
