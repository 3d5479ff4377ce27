package dev.graunt.format.experience;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The days that a figure counts, both ends included: a calendar year, a month or a week. */
record Span(LocalDate first, LocalDate last) {
    private static final Pattern MONTH = Pattern.compile("(\\d{4})(?:[-/]|-?M)(\\d{2})");
    private static final Pattern WEEK = Pattern.compile("(\\d{4})-?W(\\d{2})");

    static Span year(int year) {
        return new Span(LocalDate.of(year, 1, 1), LocalDate.of(year, 12, 31));
    }

    static Span month(int year, int month) {
        if (month < 1 || month > 12) {
            throw new IllegalArgumentException(
                    year + " has no month " + month + "; give single calendar years, or their months");
        }
        return new Span(LocalDate.of(year, month, 1), YearMonth.of(year, month).atEndOfMonth());
    }

    static Span quarter(int year, int quarter) {
        return new Span(
                month(year, 3 * quarter - 2).first(), month(year, 3 * quarter).last());
    }

    /** A week of ISO 8601, whose first holds 4 January. */
    static Span week(int year, int week) {
        LocalDate monday = LocalDate.of(year, 1, 4).with(DayOfWeek.MONDAY).plusWeeks(week - 1L);
        if (monday.get(IsoFields.WEEK_BASED_YEAR) != year) {
            throw new IllegalArgumentException(year + " has no week " + week + " by ISO 8601");
        }
        return weekEnding(monday.plusDays(6));
    }

    static Span weekEnding(LocalDate day) {
        return new Span(day.minusDays(6), day);
    }

    /** Reads {@code 2020}, {@code 2020-03}, {@code 2020M03} or {@code 2020-W11}. */
    static Span parse(String label) {
        Matcher month = MONTH.matcher(label);
        if (month.matches()) {
            return month(Labels.year(month.group(1)), Integer.parseInt(month.group(2)));
        }
        Matcher week = WEEK.matcher(label);
        return week.matches()
                ? week(Labels.year(week.group(1)), Integer.parseInt(week.group(2)))
                : year(Labels.year(label));
    }

    boolean isYear() {
        return first.getDayOfYear() == 1 && last.getDayOfYear() == last.lengthOfYear();
    }

    int days() {
        return (int) ChronoUnit.DAYS.between(first, last) + 1;
    }

    /** Its part that lies in a year that it touches. */
    Span within(int year) {
        return new Span(
                first.getYear() == year ? first : LocalDate.of(year, 1, 1),
                last.getYear() == year ? last : LocalDate.of(year, 12, 31));
    }
}
