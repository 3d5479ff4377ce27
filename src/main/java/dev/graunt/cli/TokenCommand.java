package dev.graunt.cli;

import dev.graunt.format.InputException;
import dev.graunt.platform.security.ApiTokens;
import dev.graunt.platform.security.Roles;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes an API token. */
@Command(
        name = "token",
        description = "Makes an API token. Prints the service's settings for it, and shows the token once, on"
                + " standard error.")
final class TokenCommand implements Runnable {
    @Parameters(paramLabel = "NAME", description = "Its holder, as the audit trail will name them.")
    private String name;

    @Option(
            names = "--roles",
            required = true,
            split = ",",
            paramLabel = "ROLE",
            description = "Any of reader, feeder, author and approver.")
    private List<String> roles;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        if (!name.matches("[a-z][a-z0-9-]{0,63}")) {
            throw new InputException(
                    "NAME", "'" + name + "' must start with a letter, and hold only a-z, digits and hyphens");
        }
        if (!Roles.ALL.containsAll(roles)) {
            throw new InputException("--roles", "may hold only " + String.join(", ", Roles.ALL));
        }
        String token = ApiTokens.create();
        terminal.say("graunt.tokens." + name + ".sha256=" + ApiTokens.sha256(token));
        terminal.say("graunt.tokens." + name + ".roles=" + String.join(",", roles));
        terminal.note("Give " + name + " this token, which is stored nowhere: " + token);
    }
}
