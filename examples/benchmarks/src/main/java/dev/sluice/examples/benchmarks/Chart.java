package dev.sluice.examples.benchmarks;

import java.util.Locale;
import java.util.Map;

/** Draws the bar chart of docs/operations/performance.md. */
final class Chart {
  private static final int ROW = 30;
  private static final int LONGEST_BAR = 420;

  private Chart() {}

  static String svg(Map<String, Double> bars) {
    double max = bars.values().stream().filter(Double::isFinite).max(Double::compare).orElse(1.0);
    var svg = new StringBuilder();
    int y = 44;
    for (Map.Entry<String, Double> bar : bars.entrySet()) {
      long width = Math.round(bar.getValue() / max * LONGEST_BAR);
      svg.append(
          String.format(
              Locale.ROOT,
              """
                <text x="170" y="%d" text-anchor="end">%s</text>
                <rect x="180" y="%d" width="%d" height="20" fill="%s"/>
                <text x="%d" y="%d">%.2f</text>
              """,
              y + 15,
              bar.getKey(),
              y,
              width,
              bar.getKey().startsWith("Sluice") ? "#1f6feb" : "#9aa4af",
              186 + width,
              y + 15,
              bar.getValue()));
      y += ROW;
    }
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="660" height="%d" font-family="sans-serif" font-size="14">
          <rect width="100%%" height="100%%" fill="white"/>
          <text x="16" y="26" font-weight="bold">Time from the bytes of an order to a checked value (less is better)</text>
        %s</svg>
        """,
        y + 8,
        svg);
  }
}
