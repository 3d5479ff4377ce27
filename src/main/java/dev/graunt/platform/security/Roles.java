package dev.graunt.platform.security;

import java.util.List;

/** What a caller may do. Each of them may read. */
public final class Roles {
    public static final String READER = "reader";
    /** Sends experience in, and withdraws it. */
    public static final String FEEDER = "feeder";
    /** Applies bases, and asks for reviews. */
    public static final String AUTHOR = "author";
    /** Asks for reviews, and decides them. */
    public static final String APPROVER = "approver";

    public static final List<String> ALL = List.of(READER, FEEDER, AUTHOR, APPROVER);

    private Roles() {}
}
