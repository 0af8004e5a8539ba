package org.kalends.jscalendar.recurrence;

import com.ibm.icu.util.Calendar;
import com.ibm.icu.util.HebrewCalendar;
import com.ibm.icu.util.TimeZone;
import com.ibm.icu.util.ULocale;
import java.util.ArrayList;
import java.util.List;

/** Reads a year's months out of ICU. It only ever asks for the date of a day, which is ICU's reliable direction. */
final class IcuMonths {
    private static final long DAY_MILLIS = 86_400_000;

    private final Calendar calendar;

    IcuMonths(String type) {
        calendar = Calendar.getInstance(TimeZone.GMT_ZONE, new ULocale("@calendar=" + type));
    }

    /** The months of the year that begins within two months of this day. */
    List<CalendarMonth> ofYearNear(long day) {
        List<CalendarMonth> months = new ArrayList<>();
        long first = moveToMonthOf(day - 62);
        while (!isFirstMonth()) {
            first = moveToMonthOf(first + 31);
        }
        do {
            int number = number();
            boolean leap = isLeap();
            // No month is longer than 31 days, and no two in a row are that short.
            long next = moveToMonthOf(first + 31);
            months.add(new CalendarMonth(number, leap, first, (int) (next - first)));
            first = next;
        } while (!isFirstMonth());
        return months;
    }

    private long moveToMonthOf(long day) {
        calendar.setTimeInMillis(day * DAY_MILLIS);
        return day - calendar.get(Calendar.DAY_OF_MONTH) + 1;
    }

    private boolean isFirstMonth() {
        return number() == 1 && !isLeap();
    }

    /** RFC 7529 calls Adar I "5L", where ICU gives it a number of its own. */
    private int number() {
        int month = calendar.get(Calendar.MONTH);
        return calendar instanceof HebrewCalendar && month >= HebrewCalendar.ADAR_1 ? month : month + 1;
    }

    private boolean isLeap() {
        return calendar instanceof HebrewCalendar
                ? calendar.get(Calendar.MONTH) == HebrewCalendar.ADAR_1
                : calendar.get(Calendar.IS_LEAP_MONTH) == 1;
    }
}
