package dev.graunt.basis;

/** A calendar year that a basis states, or that moves on with the data. */
public sealed interface TableYear {
    int given(int lastDataYear);

    /** A stated year. */
    record Fixed(int year) implements TableYear {
        @Override
        public int given(int lastDataYear) {
            return year;
        }
    }

    /** So many years after the last data year. */
    record AfterData(int years) implements TableYear {
        @Override
        public int given(int lastDataYear) {
            return lastDataYear + years;
        }
    }
}
