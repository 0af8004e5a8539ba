package org.kalends.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** The results against Cyrus, as a table and as a chart. */
final class Comparison {
    private static final int LABELS = 200;
    private static final int BARS = 480;
    private static final int TOP = 40;
    private static final int ROW = 30;

    /** @param ratio how many times as fast Kalends is */
    record Row(String work, String kalends, String cyrus, double ratio, int target) {
        boolean isMet() {
            return ratio >= target;
        }
    }

    private final List<Row> rows = new ArrayList<>();

    void add(Row row) {
        rows.add(row);
    }

    boolean isMet() {
        return rows.stream().allMatch(Row::isMet);
    }

    String markdown() {
        StringBuilder table = new StringBuilder("| Work | Kalends | Cyrus | Ratio | Target |\n|---|---|---|---|---|\n");
        rows.forEach(row -> table.append(Benchmarks.format(
                "| %s | %s | %s | %.1f× | %d×, %s |%n",
                row.work(),
                row.kalends(),
                row.cyrus(),
                row.ratio(),
                row.target(),
                row.isMet() ? "met" : "**missed**")));
        return table.toString();
    }

    String svg() {
        double scale = BARS
                / rows.stream()
                        .mapToDouble(row -> Math.max(row.ratio(), row.target()))
                        .max()
                        .orElseThrow();
        StringBuilder chart =
                new StringBuilder(Benchmarks.format("""
                <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13">
                <rect width="100%%" height="100%%" fill="white"/>
                <text x="10" y="22" font-weight="bold">Times as fast as Cyrus. A black mark is the target, and an orange bar misses it.</text>
                """, LABELS + BARS + 70, TOP + ROW * rows.size() + 5));
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            chart.append(Benchmarks.format(
                    """
                    <g transform="translate(%d %d)"><text x="-10" y="15" text-anchor="end">%s</text>\
                    <rect width="%.0f" height="20" fill="%s"/><rect x="%.0f" y="-3" width="2" height="26"/>\
                    <text x="%.0f" y="15">%.1f×</text></g>
                    """,
                    LABELS,
                    TOP + ROW * i,
                    row.work(),
                    row.ratio() * scale,
                    row.isMet() ? "#4c8fc9" : "#e8963a",
                    row.target() * scale,
                    Math.max(row.ratio(), row.target()) * scale + 8,
                    row.ratio()));
        }
        return chart.append("</svg>\n").toString();
    }
}
