package dev.graunt.web;

import dev.graunt.format.InputException;
import dev.graunt.platform.database.Page;
import jakarta.ws.rs.DefaultValue;
import org.jboss.resteasy.reactive.RestQuery;

/** The query parameters of every list. */
public final class Paging {
    @RestQuery
    @DefaultValue("1")
    String page = "1";

    @RestQuery
    @DefaultValue("100")
    String size = "100";

    Page.Request request() {
        return InputException.at("page and size", () -> new Page.Request(Query.whole(page), Query.whole(size)));
    }
}
