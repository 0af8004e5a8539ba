package org.kalends.jscalendar.recurrence;

import java.util.List;

/**
 * A year of some calendar system. Days count from 1970-01-01.
 *
 * @param index 0 for the year that begins in 1970
 * @param endDay the first day of the next year
 */
record CalendarYear(long index, long firstDay, long endDay, List<CalendarMonth> months) {
    CalendarYear(long index, List<CalendarMonth> months) {
        this(index, months.get(0).firstDay(), months.get(months.size() - 1).endDay(), List.copyOf(months));
    }

    boolean contains(long day) {
        return day >= firstDay && day < endDay;
    }

    int monthIndexOf(long day) {
        // No month is longer than 31 days, so this guess is never too late.
        int month = (int) (day - firstDay) / 31;
        while (month < months.size() - 1 && months.get(month).endDay() <= day) {
            month++;
        }
        return month;
    }

    CalendarMonth monthOf(long day) {
        return months.get(monthIndexOf(day));
    }
}
