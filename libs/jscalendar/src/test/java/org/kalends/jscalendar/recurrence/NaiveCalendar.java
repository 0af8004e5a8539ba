package org.kalends.jscalendar.recurrence;

import com.ibm.icu.util.Calendar;
import com.ibm.icu.util.TimeZone;
import com.ibm.icu.util.ULocale;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;

/** Asks ICU about each day on its own, and walks from day to day for all else. */
final class NaiveCalendar {
    private record Date(String month, int day) {}

    private final Calendar icu;
    private final Map<LocalDate, Date> dates = new HashMap<>();
    private final Map<LocalDate, LocalDate> yearStarts = new HashMap<>();

    NaiveCalendar(String rscale) {
        icu = Calendar.getInstance(TimeZone.GMT_ZONE, new ULocale("@calendar=" + rscale));
    }

    private Date date(LocalDate day) {
        return dates.computeIfAbsent(day, key -> {
            icu.setTimeInMillis(key.toEpochDay() * 86_400_000);
            return new Date(icu.getTemporalMonthCode().replaceFirst("M0?", ""), icu.get(Calendar.DAY_OF_MONTH));
        });
    }

    String month(LocalDate day) {
        return date(day).month();
    }

    int dayOfMonth(LocalDate day) {
        return date(day).day();
    }

    LocalDate monthStart(LocalDate day) {
        return day.minusDays(dayOfMonth(day) - 1);
    }

    LocalDate nextMonth(LocalDate day) {
        LocalDate next = day.plusDays(1);
        while (dayOfMonth(next) != 1) {
            next = next.plusDays(1);
        }
        return next;
    }

    LocalDate yearStart(LocalDate day) {
        LocalDate first = monthStart(day);
        if (!yearStarts.containsKey(first)) {
            yearStarts.put(first, month(first).equals("1") ? first : yearStart(first.minusDays(1)));
        }
        return yearStarts.get(first);
    }

    LocalDate nextYear(LocalDate day) {
        return yearStart(yearStart(day).plusDays(400));
    }
}
