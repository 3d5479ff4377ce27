package dev.graunt.format;

/** The most that a file may be. Each lies well above real files, and keeps a reader within a heap of 512 MB. */
public final class Limits {
    /** A delimited file, an archive, or all that an archive unpacks to. These are streamed. */
    public static final long STREAMED_BYTES = 4096L << 20;

    /** A file that is held whole: a basis, XML, JSON, a workbook, or an archive inside another. */
    public static final long HELD_BYTES = 64L << 20;

    /** The XML inside an xlsx workbook. */
    public static final long WORKBOOK_UNPACKED_BYTES = 512L << 20;

    /** A binary xls workbook, which takes ten times its size to open. */
    public static final long OLD_WORKBOOK_BYTES = 24L << 20;

    /** The cells of one sheet or delimited file. */
    public static final long CELLS = 500_000_000;

    /** The figures that are kept of one delivery, or of one table of rates. */
    public static final int FIGURES = 1_000_000;

    /** Archives within archives. */
    public static final int ARCHIVE_DEPTH = 3;

    /** The files in an archive. */
    public static final int ARCHIVE_ENTRIES = 2_000;

    /** Elements within elements. */
    public static final int XML_DEPTH = 32;

    private Limits() {}

    /** Refuses a size past its limit. */
    public static void checkBytes(String name, long bytes, long limit) {
        if (bytes > limit) {
            throw new InputException(
                    name, "is larger than the limit of " + (limit >> 20) + " MB; split it, as by year");
        }
    }
}
