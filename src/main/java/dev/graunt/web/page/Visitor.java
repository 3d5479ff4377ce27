package dev.graunt.web.page;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;

/** Who is looking at a page, for the templates. */
@Named
@RequestScoped
public class Visitor {
    /** The name that a form offers for the audit trail. */
    public String name() {
        return System.getProperty("user.name", "");
    }
}
